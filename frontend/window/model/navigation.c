#include "window/model/navigation.h"

#include <math.h>

static epd_time earlier(epd_time a, epd_time b) {
    return a < b ? a : b;
}

static epd_time later(epd_time a, epd_time b) {
    return a > b ? a : b;
}

size_t display_in_focus(const history *past, epd_time time) {
    const run_index *log = &past->log;
    size_t latest = span_latest(&log->displays, time);
    const display_stage *next = span_item(&log->displays, latest + 1);
    bool next_is_due = next && next->update == span_latest(&log->updates, time);
    return next && (latest == NO_INDEX || next_is_due) ? latest + 1 : latest;
}

const epd_waveform *display_waveform(const history *past, const display_stage *display) {
    return &past->log.waveforms[display->waveform];
}

epd_time display_offset_at(const history *past, const display_stage *display, epd_time time) {
    epd_time actual = display->whole_end - display->span.start, own = display->own_length;
    if (time < display->span.start)
        return 0;
    epd_time elapsed = earlier(time, display->span.end) - display->span.start;
    if (actual != own)
        elapsed = elapsed >= actual ? own : (epd_time)((long double)elapsed * own / actual);
    return earlier(elapsed, epd_waveform_duration(display_waveform(past, display)));
}

epd_time display_time_at(const display_stage *display, epd_time offset) {
    epd_time actual = display->whole_end - display->span.start, own = display->own_length;
    if (offset >= own)
        return display->span.end;
    if (actual != own && offset)
        offset = (epd_time)ceill((long double)offset * actual / own) + 1;
    return earlier(display->span.start + offset, display->span.end);
}

/* The frames around `frame` in which, by `unit`, nothing changes in any row. */
static void steady_frames(const epd_waveform *waveform, uint64_t frame, step_unit unit,
                          uint64_t *first, uint64_t *end) {
    *first = unit == BY_FRAME ? frame : 0;
    *end = unit == BY_FRAME ? frame + 1 : epd_waveform_frames(waveform);
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_waveform_position at = epd_waveform_locate(waveform, row, frame);
        *first =
            later(*first, at.finished ? epd_waveform_row_frames(waveform, row) : at.first_frame);
        if (!at.finished)
            *end = earlier(*end, at.end_frame);
    }
}

/* The same, as trace time, around a `time` that is within the display. */
static time_span steady_span(const history *past, const display_stage *display, epd_time time,
                             step_unit unit) {
    const epd_waveform *waveform = display_waveform(past, display);
    uint64_t frame = epd_waveform_frame_at(waveform, display_offset_at(past, display, time));
    if (frame >= epd_waveform_frames(waveform))
        return (time_span){display_time_at(display, epd_waveform_duration(waveform)),
                           display->span.end};
    uint64_t first, end;
    steady_frames(waveform, frame, unit, &first, &end);
    return (time_span){display_time_at(display, epd_waveform_time_of(waveform, first)),
                       display_time_at(display, epd_waveform_time_of(waveform, end))};
}

static const span_list *list_for(const history *past, step_unit unit) {
    return unit == BY_COMMAND  ? &past->log.commands
           : unit == BY_UPDATE ? &past->log.updates
                               : &past->log.displays;
}

epd_time next_stop(const history *past, epd_time time, step_unit unit) {
    const span_list *list = list_for(past, unit);
    const time_span *span = span_item(list, span_unfinished(list, time));
    if (!span)
        return past->end;
    if (unit == BY_COMMAND || unit == BY_UPDATE)
        return span->end;
    if (time < span->start)
        return span->start;
    return later(steady_span(past, (const display_stage *)span, time, unit).end, time + 1);
}

epd_time previous_stop(const history *past, epd_time time, step_unit unit) {
    if (!time)
        return 0;
    const span_list *list = list_for(past, unit);
    const display_stage *display = unit <= BY_PHASE ? span_covering(list, time - 1) : NULL;
    if (display) {
        epd_time start = steady_span(past, display, time - 1, unit).start;
        /* Rounding in a fitted display can put a stop a few nanoseconds into its frame. */
        return start < time ? start : previous_stop(past, time - 1, unit);
    }
    const time_span *span = span_item(list, span_unfinished(list, time - 1) - 1);
    return span ? span->end : 0;
}

time_span idle_around(const history *past, epd_time time) {
    time_span idle = {0, past->end};
    const span_list *lists[] = {&past->log.commands, &past->log.stages};
    for (size_t i = 0; i < sizeof lists / sizeof lists[0]; i++) {
        size_t latest = span_latest(lists[i], time);
        const time_span *before = span_item(lists[i], latest);
        const time_span *after = span_item(lists[i], latest + 1);
        if (before)
            idle.start = later(idle.start, before->end);
        if (after)
            idle.end = earlier(idle.end, after->start);
    }
    return idle.start <= time && time <= idle.end ? idle : (time_span){time, time};
}

/* Display i of `original` is display i + shift of `edited`. */
static epd_time shifted_time(const history *original, epd_time time, const history *edited,
                             size_t shift) {
    if (time >= original->end)
        return edited->end;
    size_t index = span_latest(&original->log.displays, time);
    const time_span *was = span_item(&original->log.displays, index);
    const time_span *is = span_item(&edited->log.displays, index + shift);
    if (!was || !is)
        return earlier(time, edited->end);
    if (time < was->end)
        return earlier(is->start + (time - was->start), is->end);
    const time_span *next = span_item(&edited->log.displays, index + shift + 1);
    return earlier(is->end + (time - was->end), next ? next->start : edited->end);
}

epd_time matching_time(const history *original, epd_time time, const history *edited) {
    return shifted_time(original, time, edited, 0);
}

epd_time matching_time_from_end(const history *original, epd_time time, const history *other) {
    return shifted_time(original, time, other,
                        other->log.displays.count - original->log.displays.count);
}
