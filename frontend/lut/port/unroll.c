#include <math.h>
#include <stdlib.h>

#include "lut/port/stretches.h"
#include "support/fail.h"

uint32_t retimed_frames(const epd_waveform *waveform, const retiming *timing, int group,
                        int frames) {
    double ratio = (double)waveform->frame_time[group] / (double)timing->frame_time[group];
    return frames ? (uint32_t)fmax(1, round(frames * ratio)) : 0;
}

static bool append(stretch_list *list, stretch item) {
    if (list->count == MAX_STRETCHES)
        return false;
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof item);
    list->items[list->count++] = item;
    return true;
}

static bool unroll_run(const epd_waveform *waveform, const retiming *timing, int row, int index,
                       stretch_list *list) {
    const epd_group *group = &waveform->rows[row][index];
    size_t start = list->count;
    for (int pair = 0; pair < 2; pair++) {
        for (int i = 0; i < 2 * group->state_runs[pair]; i++) {
            int phase = 2 * pair + i % 2;
            stretch item = {
                .levels = group->level[phase] << 2 * row,
                .xon = row == EPD_ROW_VCOM && waveform->xon[index][pair],
                .starts_run = list->count == start,
                .frames = retimed_frames(waveform, timing, index, group->frames[phase]),
                .frame_time = timing->frame_time[index],
            };
            if (item.frames && !append(list, item))
                return false;
        }
    }
    return true;
}

static bool unroll_row(const epd_waveform *waveform, const retiming *timing, int row,
                       stretch_list *list) {
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[row][index];
        for (int run = 0; epd_group_frames(group) && run < group->runs; run++)
            if (!unroll_run(waveform, timing, row, index, list))
                return false;
    }
    return true;
}

/* Uses up both lists. A row that has ended rests at VSS. */
static bool merge(stretch_list *a, stretch_list *b, stretch_list *merged) {
    size_t i = 0, j = 0;
    while (i < a->count && j < b->count) {
        stretch *x = &a->items[i], *y = &b->items[j];
        stretch both = {x->levels | y->levels, x->xon || y->xon, x->starts_run || y->starts_run,
                        x->frames < y->frames ? x->frames : y->frames, x->frame_time};
        if (!append(merged, both))
            return false;
        x->starts_run = y->starts_run = false;
        x->frames -= both.frames;
        y->frames -= both.frames;
        i += x->frames == 0;
        j += y->frames == 0;
    }
    bool ok = true;
    while (ok && i < a->count)
        ok = append(merged, a->items[i++]);
    while (ok && j < b->count)
        ok = append(merged, b->items[j++]);
    return ok;
}

bool stretches_unroll(const epd_waveform *waveform, const retiming *timing, int first, int last,
                      stretch_list *unrolled) {
    *unrolled = (stretch_list){0};
    bool ok = true;
    for (int row = first; ok && row <= last; row++) {
        stretch_list next = {0}, merged = {0};
        ok = unroll_row(waveform, timing, row, &next) && merge(unrolled, &next, &merged);
        free(next.items);
        free(unrolled->items);
        *unrolled = merged;
    }
    return ok;
}
