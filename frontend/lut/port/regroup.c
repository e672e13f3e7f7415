#include "lut/port/regroup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Rows that must share their timing in the target. */
typedef struct {
    int first, last;
} lane;

/* The row's groups that run, with nothing left in the phases that do not. */
static void list_groups(const epd_waveform *source, const retiming *timing, int row,
                        packing *packed) {
    packed->count = 0;
    for (int index = 0; index < source->groups; index++) {
        const epd_group *group = &source->rows[row][index];
        if (!epd_group_frames(group))
            continue;
        packed_group *copy = &packed->groups[packed->count++];
        *copy = (packed_group){.state_runs = {1, 1}, .runs = group->runs};
        for (int phase = 0; phase < EPD_PHASES; phase++) {
            if (!group->frames[phase] || !group->state_runs[phase / 2])
                continue;
            copy->state_runs[phase / 2] = group->state_runs[phase / 2];
            copy->phases[phase] = (stretch){
                .levels = group->level[phase] << 2 * row,
                .xon = row == EPD_ROW_VCOM && source->xon[index][phase / 2],
                .frames = retimed_frames(source, timing, index, group->frames[phase]),
                .frame_time = timing->frame_time[index],
            };
        }
    }
}

/* Adds one row's levels to the others', if it is timed as they are. */
static bool overlay(packing *all, const packing *row) {
    if (all->count != row->count)
        return false;
    for (int index = 0; index < all->count; index++) {
        packed_group *to = &all->groups[index];
        const packed_group *from = &row->groups[index];
        for (int phase = 0; phase < EPD_PHASES; phase++) {
            if (to->runs != from->runs ||
                to->state_runs[phase / 2] != from->state_runs[phase / 2] ||
                to->phases[phase].frames != from->phases[phase].frames)
                return false;
            to->phases[phase].levels |= from->phases[phase].levels;
            to->phases[phase].xon |= from->phases[phase].xon;
        }
    }
    return true;
}

static int level_of(const stretch *phase, int row) {
    return phase->levels >> 2 * row & 3;
}

bool rows_match(const epd_waveform *waveform, int a, int b) {
    retiming same;
    memcpy(same.frame_time, waveform->frame_time, sizeof same.frame_time);
    packing both, other;
    list_groups(waveform, &same, a, &both);
    list_groups(waveform, &same, b, &other);
    bool match = overlay(&both, &other);
    for (int i = 0; match && i < EPD_PHASES * both.count; i++) {
        const stretch *phase = &both.groups[i / EPD_PHASES].phases[i % EPD_PHASES];
        match = level_of(phase, a) == level_of(phase, b);
    }
    return match;
}

static bool exceeds(int count, int limit, const char *what, char *cause, size_t size) {
    if (count > limit)
        snprintf(cause, size, "it has %d %s, where the limit is %d", count, what, limit);
    return count > limit;
}

/* The source's own groups, which are the ones that its author knows, if they fit as they are. */
static bool keep_groups(const epd_waveform *source, const retiming *timing, lane rows,
                        const epd_lut_limits *limits, int groups, packing *packed, char *cause,
                        size_t size) {
    list_groups(source, timing, rows.first, packed);
    for (int row = rows.first + 1; row <= rows.last; row++) {
        packing next;
        list_groups(source, timing, row, &next);
        if (!overlay(packed, &next)) {
            snprintf(cause, size, "its rows each have their own timing, and here they share one");
            return false;
        }
    }
    for (int i = 0; i < EPD_PHASES * packed->count; i++) {
        const packed_group *group = &packed->groups[i / EPD_PHASES];
        int phase = i % EPD_PHASES;
        if (exceeds(group->phases[phase].frames ? phase + 1 : 0, limits->phases,
                    "phases in a group", cause, size) ||
            exceeds((int)group->phases[phase].frames, limits->max_frames, "frames in a phase",
                    cause, size) ||
            exceeds(group->state_runs[phase / 2], limits->max_state_runs,
                    "runs of a pair of phases", cause, size) ||
            exceeds(group->runs, limits->max_runs, "runs of a group", cause, size))
            return false;
    }
    return !exceeds(packed->count, groups, "groups", cause, size);
}

static void store(const packing *packed, lane rows, epd_waveform *waveform) {
    for (int i = 0; i < EPD_PHASES * packed->count; i++) {
        int index = i / EPD_PHASES, phase = i % EPD_PHASES;
        const packed_group *from = &packed->groups[index];
        const stretch *item = &from->phases[phase];
        for (int row = rows.first; row <= rows.last; row++) {
            epd_group *to = &waveform->rows[row][index];
            to->level[phase] = level_of(item, row);
            to->frames[phase] = item->frames;
            to->state_runs[phase / 2] = from->state_runs[phase / 2];
            to->runs = from->runs;
        }
        if (item->frames)
            waveform->frame_time[index] = item->frame_time;
        waveform->xon[index][phase / 2] |= item->xon;
    }
}

/* Unused groups encode as zero bytes: a repeat count of 0 skips where rows have their own timing,
 * and runs once elsewhere. */
static void clear_waveform(const epd_waveform *source, const retiming *timing,
                           const epd_lut_limits *limits, int groups, epd_waveform *waveform) {
    *waveform = (epd_waveform){.groups = groups, .volts = source->volts};
    uint16_t runs = !limits->own_timing;
    for (int index = 0; index < groups; index++) {
        waveform->frame_time[index] = timing->frame_time[0];
        for (int row = 0; row < EPD_ROWS; row++)
            waveform->rows[row][index] = (epd_group){.state_runs = {runs, runs}, .runs = runs};
    }
}

bool regroup(const epd_waveform *source, const retiming *timing, const epd_lut_limits *limits,
             int groups, regrouping *result) {
    *result = (regrouping){.worst_row = -1};
    clear_waveform(source, timing, limits, groups, &result->waveform);
    for (int row = 0; row < (limits->own_timing ? EPD_ROWS : 1); row++) {
        lane rows = {row, limits->own_timing ? row : EPD_ROW_VCOM};
        packing packed;
        char cause[sizeof result->cause];
        if (!keep_groups(source, timing, rows, limits, groups, &packed, cause, sizeof cause)) {
            stretch_list unrolled;
            packed.count = MAX_COUNTED_GROUPS + 1;
            if (stretches_unroll(source, timing, rows.first, rows.last, &unrolled))
                stretches_pack(&unrolled, limits, &packed);
            free(unrolled.items);
            if (!result->regrouped || packed.count > result->needed)
                memcpy(result->cause, cause, sizeof cause);
            result->regrouped = true;
        }
        if (packed.count > result->needed) {
            result->needed = packed.count;
            result->worst_row = limits->own_timing ? row : -1;
        }
        if (packed.count > MAX_COUNTED_GROUPS)
            return false;
        if (packed.count <= groups)
            store(&packed, rows, &result->waveform);
    }
    return result->needed <= groups;
}
