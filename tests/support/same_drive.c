#include "support/same_drive.h"

#include <math.h>
#include <stdlib.h>

#include "support/fail.h"

typedef struct {
    epd_level level;
    bool xon;
    double time;
} plateau;

typedef struct {
    plateau *items;
    size_t count, capacity;
} profile;

static void hold(profile *row, plateau next) {
    plateau *last = row->count ? &row->items[row->count - 1] : NULL;
    if (last && last->level == next.level && last->xon == next.xon) {
        last->time += next.time;
    } else if (next.time > 0) {
        row->items = grow(row->items, &row->capacity, row->count + 1, sizeof next);
        row->items[row->count++] = next;
    }
}

static profile profile_of(const epd_waveform *waveform, int row) {
    profile result = {0};
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[row][index];
        for (int half = 0; half < 2 * group->runs; half++) {
            int pair = half % 2;
            for (int step = 0; step < 2 * group->state_runs[pair]; step++) {
                int phase = 2 * pair + step % 2;
                hold(&result,
                     (plateau){group->level[phase],
                               row == EPD_ROW_VCOM && waveform->xon[index][pair],
                               (double)waveform->frame_time[index] * group->frames[phase]});
            }
        }
    }
    /* A row that has ended rests at VSS, which is the same as a last phase there. */
    const plateau *last = result.count ? &result.items[result.count - 1] : NULL;
    result.count -= last && last->level == EPD_VSS && !last->xon;
    return result;
}

static bool near(double a, double b, double tolerance) {
    return fabs(a - b) <= (tolerance + 1e-5) * fabs(a) + 0.002;
}

bool same_drive(const epd_waveform *a, const epd_waveform *b, double tolerance) {
    bool same = near((double)epd_waveform_duration(a), (double)epd_waveform_duration(b), tolerance);
    for (int row = 0; same && row < EPD_ROWS; row++) {
        profile first = profile_of(a, row), second = profile_of(b, row);
        same = first.count == second.count;
        for (size_t i = 0; same && i < first.count; i++) {
            plateau x = first.items[i], y = second.items[i];
            same = x.level == y.level && x.xon == y.xon && near(x.time, y.time, tolerance) &&
                   near(epd_waveform_volts(a, row, x.level), epd_waveform_volts(b, row, y.level),
                        tolerance);
        }
        free(first.items);
        free(second.items);
    }
    return same;
}
