#include "stand_in/steps.h"

#include <math.h>

void epd_steps_add(epd_steps *steps, epd_step step) {
    if (step.frames[0] + step.frames[1] > 0)
        steps->steps[steps->count++] = step;
}

/* The same step in another number of runs, as long in all if its phases can be long enough. */
static epd_step with_runs(epd_step step, int runs, int max_frames) {
    for (int phase = 0; phase < 2; phase++)
        if (step.frames[phase])
            step.frames[phase] = (int)fmin(
                max_frames, fmax(1, round((double)step.frames[phase] * step.runs / runs)));
    step.runs = runs;
    return step;
}

static void put_phases(epd_waveform *waveform, int index, int first_phase, epd_step step) {
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_group *group = &waveform->rows[row][index];
        for (int phase = 0; phase < 2; phase++) {
            group->level[first_phase + phase] =
                row == EPD_ROW_VCOM ? EPD_VSS : step.levels[phase].rows[row];
            group->frames[first_phase + phase] = (uint8_t)step.frames[phase];
        }
        group->state_runs[0] = group->state_runs[1] = 1;
        group->runs = (uint16_t)step.runs;
    }
}

/* A group for each step. One whose phases are too long is run more often. */
static void as_groups(const epd_steps *steps, epd_lut_limits limits, epd_waveform *waveform) {
    for (int index = 0; index < steps->count; index++) {
        epd_step step = steps->steps[index];
        double needed = ceil(fmax(step.frames[0], step.frames[1]) * step.runs / limits.max_frames);
        int runs = (int)fmin(limits.max_runs, fmax(step.runs, needed));
        put_phases(waveform, index, 0, with_runs(step, runs, limits.max_frames));
    }
}

/* For a layout without repeats: each step gets an equal part of the phases. */
static void as_phases(const epd_steps *steps, epd_lut_limits limits, epd_waveform *waveform) {
    int pair = 0;
    for (int index = 0; index < steps->count; index++) {
        int runs = waveform->groups * EPD_PHASES / 2 / steps->count;
        epd_step once = with_runs(steps->steps[index], runs, limits.max_frames);
        once.runs = 1;
        for (int run = 0; run < runs; run++, pair++)
            put_phases(waveform, pair / 2, pair % 2 * 2, once);
    }
}

void epd_steps_pack(const epd_steps *steps, epd_lut_layout layout, epd_waveform *waveform) {
    epd_lut_limits limits = epd_lut_limits_of(layout);
    *waveform = (epd_waveform){.groups = EPD_MAX_STEPS};
    for (int group = 0; group < waveform->groups; group++)
        waveform->frame_time[group] = steps->frame_time;
    if (limits.max_runs > 1)
        as_groups(steps, limits, waveform);
    else
        as_phases(steps, limits, waveform);
}
