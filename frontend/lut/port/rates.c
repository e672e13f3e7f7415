#include "lut/port/rates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "traffic/lut_table/voltage_settings.h"

/* Chips' real frames run up to this much longer than nominal, so smaller errors rank as none. */
#define NEGLIGIBLE_ERROR 0.016

enum { MOST_DIVIDED = 8, MOST_MULTIPLIED = 8 };

epd_waveform nearest_settings(const lut *target, epd_time frame_time, epd_voltages volts) {
    lut probe = *target;
    encode_settings(target, volts, frame_time, probe.set);
    return lut_waveform(&probe);
}

static epd_time nearest_frame_time(const epd_waveform *source, const lut *target, double wanted) {
    return nearest_settings(target, (epd_time)wanted, source->volts).frame_time[0];
}

static void measure(const epd_waveform *source, rate_choice *choice) {
    for (int i = 0; i < EPD_ROWS * source->groups * EPD_PHASES; i++) {
        int phase = i % EPD_PHASES, index = i / EPD_PHASES % source->groups;
        const epd_group *group = &source->rows[i / EPD_PHASES / source->groups][index];
        if (!group->runs || !group->state_runs[phase / 2] || !group->frames[phase])
            continue;
        epd_time old_frame = source->frame_time[index], frame = choice->timing.frame_time[index];
        epd_time before = group->frames[phase] * old_frame;
        epd_time after =
            retimed_frames(source, &choice->timing, index, group->frames[phase]) * frame;
        double error = fabs((double)after / (double)before - 1);
        choice->distance = fmax(choice->distance, fabs(log((double)frame / (double)old_frame)));
        if (error > choice->error) {
            choice->error = error;
            choice->before = before;
            choice->after = after;
        }
    }
}

static void add_choice(const epd_waveform *source, retiming timing, rate_choice *choices,
                       int *count) {
    for (int i = 0; i < *count; i++)
        if (memcmp(&choices[i].timing, &timing, sizeof timing) == 0)
            return;
    choices[*count] = (rate_choice){.timing = timing};
    measure(source, &choices[(*count)++]);
}

static void add_one_rate(const epd_waveform *source, const lut *target, double wanted,
                         rate_choice *choices, int *count) {
    retiming timing;
    epd_time frame_time = nearest_frame_time(source, target, wanted);
    for (int group = 0; group < EPD_MAX_GROUPS; group++)
        timing.frame_time[group] = frame_time;
    add_choice(source, timing, choices, count);
}

static int compare_choices(const void *left, const void *right) {
    const rate_choice *a = left, *b = right;
    double difference = fmax(a->error, NEGLIGIBLE_ERROR) - fmax(b->error, NEGLIGIBLE_ERROR);
    if (fabs(difference) < 1e-6)
        difference = a->distance - b->distance;
    return (difference > 0) - (difference < 0);
}

static epd_time shortest_frame(const epd_waveform *source) {
    epd_time shortest = EPD_NEVER;
    for (int group = 0; group < source->groups; group++)
        if (epd_group_frames(&source->rows[EPD_ROW_VCOM][group]) &&
            source->frame_time[group] < shortest)
            shortest = source->frame_time[group];
    return shortest == EPD_NEVER ? source->frame_time[0] : shortest;
}

int rates_choose(const epd_waveform *source, const lut *target, rate_choice *choices) {
    int count = 0;
    double frame = (double)shortest_frame(source);
    if (limits_of(&target->chip).rate_per_group) {
        retiming timing;
        for (int group = 0; group < EPD_MAX_GROUPS; group++) {
            bool used =
                group < source->groups && epd_group_frames(&source->rows[EPD_ROW_VCOM][group]);
            timing.frame_time[group] = nearest_frame_time(
                source, target, used ? (double)source->frame_time[group] : frame);
        }
        add_choice(source, timing, choices, &count);
    }
    for (int parts = 1; parts <= MOST_DIVIDED; parts++)
        add_one_rate(source, target, frame / parts, choices, &count);
    for (int times = 2; times <= MOST_MULTIPLIED; times++)
        add_one_rate(source, target, frame * times, choices, &count);
    for (int code = 0; code < RATE_CODES; code++)
        if (target->chip.frame_rate_hz[code] > 0 &&
            epd_frame_rate_is_documented(&target->chip, code))
            add_one_rate(source, target, EPD_SECOND / target->chip.frame_rate_hz[code], choices,
                         &count);
    qsort(choices, count, sizeof *choices, compare_choices);
    return count;
}
