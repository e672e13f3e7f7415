#include "waveform/timing.h"

static uint64_t state_period(const epd_group *group, int state) {
    return (uint64_t)group->frames[2 * state] + group->frames[2 * state + 1];
}

static uint64_t state_frames(const epd_group *group, int state) {
    return state_period(group, state) * group->state_runs[state];
}

static uint64_t group_period(const epd_group *group) {
    return state_frames(group, 0) + state_frames(group, 1);
}

uint64_t epd_group_frames(const epd_group *group) {
    return group_period(group) * group->runs;
}

uint64_t epd_waveform_row_frames(const epd_waveform *waveform, int row) {
    uint64_t frames = 0;
    for (int group = 0; group < waveform->groups; group++)
        frames += epd_group_frames(&waveform->rows[row][group]);
    return frames;
}

uint64_t epd_waveform_frames(const epd_waveform *waveform) {
    uint64_t longest = 0;
    for (int row = 0; row < EPD_ROWS; row++) {
        uint64_t frames = epd_waveform_row_frames(waveform, row);
        longest = frames > longest ? frames : longest;
    }
    return longest;
}

/* Frames after the VCOM row's end keep the pace of its last group that ran. */
static epd_time last_frame_time(const epd_waveform *waveform) {
    int group = waveform->groups - 1;
    while (group > 0 && epd_group_frames(&waveform->rows[EPD_ROW_VCOM][group]) == 0)
        group--;
    return group < 0 ? 0 : waveform->frame_time[group];
}

epd_time epd_frame_time_at(const epd_waveform *waveform, const epd_waveform_position *vcom) {
    return vcom->finished ? last_frame_time(waveform) : waveform->frame_time[vcom->group];
}

epd_time epd_waveform_time_of(const epd_waveform *waveform, uint64_t frame) {
    epd_time time = 0;
    for (int group = 0; group < waveform->groups; group++) {
        uint64_t frames = epd_group_frames(&waveform->rows[EPD_ROW_VCOM][group]);
        frames = frames < frame ? frames : frame;
        time += frames * waveform->frame_time[group];
        frame -= frames;
    }
    return time + frame * last_frame_time(waveform);
}

uint64_t epd_waveform_frame_at(const epd_waveform *waveform, epd_time time) {
    uint64_t frame = 0;
    for (int group = 0; group < waveform->groups; group++) {
        uint64_t frames = epd_group_frames(&waveform->rows[EPD_ROW_VCOM][group]);
        epd_time frame_time = waveform->frame_time[group];
        if (time < frames * frame_time)
            return frame + time / frame_time;
        time -= frames * frame_time;
        frame += frames;
    }
    epd_time frame_time = last_frame_time(waveform);
    return frame_time ? frame + time / frame_time : frame;
}

epd_time epd_waveform_duration(const epd_waveform *waveform) {
    return epd_waveform_time_of(waveform, epd_waveform_frames(waveform));
}

static epd_row_cursor cursor_in_group(const epd_group *group, uint64_t start, uint64_t frame) {
    uint64_t period = group_period(group);
    uint64_t run = (frame - start) / period;
    uint64_t state_start = start + run * period;
    int state = frame - state_start >= state_frames(group, 0);
    if (state)
        state_start += state_frames(group, 0);
    uint64_t pair = state_period(group, state);
    uint64_t state_run = (frame - state_start) / pair;
    uint64_t first = state_start + state_run * pair;
    int phase = 2 * state;
    if (frame - first >= group->frames[phase])
        first += group->frames[phase++];
    return (epd_row_cursor){
        .position = {.phase = phase,
                     .run = (int)run,
                     .state_run = (int)state_run,
                     .level = (epd_level)(group->level[phase] & 3),
                     .first_frame = first,
                     .end_frame = first + group->frames[phase]},
        .repeats = {{period, start + epd_group_frames(group)},
                    {pair, state_start + state_frames(group, state)}},
    };
}

epd_row_cursor epd_row_cursor_at(const epd_waveform *waveform, int row, uint64_t frame) {
    uint64_t start = 0;
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[row][index];
        uint64_t frames = epd_group_frames(group);
        if (frame - start < frames) {
            epd_row_cursor cursor = cursor_in_group(group, start, frame);
            cursor.position.group = index;
            return cursor;
        }
        start += frames;
    }
    return (epd_row_cursor){
        .position = {.finished = true, .first_frame = start, .end_frame = UINT64_MAX},
        .repeats = {{1, UINT64_MAX}, {1, UINT64_MAX}},
    };
}

epd_waveform_position epd_waveform_locate(const epd_waveform *waveform, int row, uint64_t frame) {
    return epd_row_cursor_at(waveform, row, frame).position;
}

double epd_waveform_volts(const epd_waveform *waveform, int row, epd_level level) {
    switch (level) {
    case EPD_VSH1:
        return waveform->volts.vsh1;
    case EPD_VSL:
        return waveform->volts.vsl;
    case EPD_VSH2:
        return row == EPD_ROW_VCOM ? 0 : waveform->volts.vsh2;
    default:
        return 0;
    }
}
