#include "outputs/export/playback.h"

#include "support/fail.h"

enum { MAX_PICTURED_DISPLAYS = 9999 };

bool playback_open(playback *run, const trace *traffic, const epd_device *start,
                   epd_listener *listener, void *context, epd_error *error) {
    *run = (playback){.traffic = traffic, .device = epd_clone(start)};
    if (!run->device)
        return fail(error, "out of memory");
    epd_listen(run->device, listener, context);
    return true;
}

void playback_until(playback *run, epd_time time) {
    player_run(&run->cursor, run->traffic, run->device, time);
}

void playback_finish(playback *run) {
    player_run(&run->cursor, run->traffic, run->device, EPD_NEVER);
    epd_finish(run->device);
}

void playback_close(playback *run) {
    epd_destroy(run->device);
}

static void note_display(void *context, const epd_device *device, const epd_event *event) {
    display_list *displays = context;
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN) {
        displays->spans =
            grow(displays->spans, &displays->capacity, displays->count + 1, sizeof(display_span));
        displays->spans[displays->count++] = (display_span){
            .start = event->time,
            .end = event->time,
            .planned_end = epd_get_status(device).stage_end,
            .own_length = epd_get_status(device).display_length,
        };
    } else if (event->kind == EPD_EVENT_DISPLAY_END && displays->count > 0) {
        display_span *span = &displays->spans[displays->count - 1];
        span->end = event->time;
        span->frames = epd_waveform_frames(event->waveform);
        if (!event->update->interrupted || span->planned_end <= span->end) {
            span->planned_end = span->end;
            return;
        }
        double done = (double)(span->end - span->start) / (double)(span->planned_end - span->start);
        epd_time reached = (epd_time)(done * (double)span->own_length);
        uint64_t begun = epd_waveform_frame_at(event->waveform, reached) + 1;
        if (begun < span->frames)
            span->frames = begun;
    }
}

bool playback_survey(const trace *traffic, const epd_device *start, display_list *displays,
                     epd_error *error) {
    *displays = (display_list){0};
    playback run;
    if (!playback_open(&run, traffic, start, note_display, displays, error))
        return false;
    playback_finish(&run);
    playback_close(&run);
    return true;
}

bool playback_check_pictures(const display_list *displays, const char *path, epd_error *error) {
    if (displays->count <= MAX_PICTURED_DISPLAYS)
        return true;
    return fail(error, "%s: the input has %zu refreshes, and pictures are made of %d at most", path,
                displays->count, MAX_PICTURED_DISPLAYS);
}
