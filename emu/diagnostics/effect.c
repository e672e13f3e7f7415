#include "diagnostics/effect.h"

#include <math.h>

#include "ink/fold.h"

enum { FOLD_BUDGET = 10000 };
#define GRAY_STEP 0.12 /* the least between two shades that are meant to differ */

epd_shade epd_effect_apply(const epd_effect *effect, int row, epd_shade start) {
    const epd_ink_map *map = &effect->rows[row];
    return (epd_shade){map->darkness.keep * start.darkness + map->darkness.add,
                       map->accent.keep * start.accent + map->accent.add};
}

static double distance(const epd_effect *effect, int row, int other, epd_shade start) {
    epd_shade a = epd_effect_apply(effect, row, start), b = epd_effect_apply(effect, other, start);
    double uncovered = 1 - fmin(a.accent, b.accent);
    return fmax(fabs(a.accent - b.accent), uncovered * fabs(a.darkness - b.darkness));
}

bool epd_effect_depends(const epd_effect *effect, epd_plane plane, int row, epd_shade start) {
    return distance(effect, row, row ^ 1 << plane, start) > EPD_VISIBLE;
}

static void find_differential(epd_effect *effect) {
    unsigned driving_rows = 0;
    for (int bit = 0; bit < 2; bit++) {
        int drives =
            effect->rows[bit].darkness.keep < effect->rows[bit | 2].darkness.keep ? bit : bit | 2;
        epd_affine driven = effect->rows[drives].darkness, left = effect->rows[drives ^ 2].darkness;
        if (left.keep < 0.5 || left.keep - driven.keep < EPD_VISIBLE)
            return;
        effect->black_at[bit] = driven.add / (1 - driven.keep) > 0.5;
        driving_rows |= 1U << drives;
    }
    /* The rows that drive have unlike bits, or like ones where the driver inverts a plane. */
    effect->differential =
        effect->black_at[0] != effect->black_at[1] && (driving_rows == 0x6 || driving_rows == 0x9);
    effect->driving_rows = driving_rows;
}

static int count_shades(const epd_effect *effect) {
    int shades = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        int other = 0;
        while (other < row && distance(effect, row, other, (epd_shade){0}) >= GRAY_STEP)
            other++;
        shades += other == row;
    }
    return shades;
}

epd_effect epd_effect_of(const epd_device *device, const epd_waveform *waveform) {
    epd_response response = epd_response_at(&device->panel.ink, device->environment.celsius);
    uint64_t frames = epd_waveform_frames(waveform);
    epd_effect effect = {.repaints = true};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        effect.rows[row] =
            epd_fold(&response, waveform, (epd_feed){.row = row}, 0, frames, FOLD_BUDGET);
        effect.repaints &= effect.rows[row].darkness.keep < 0.5;
        effect.has_colour |= effect.rows[row].accent.add > 0.5;
    }
    for (int dark = 0; dark < 2; dark++) {
        epd_shade start = {dark, 0};
        for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
            effect.reads[EPD_PLANE_BW] |= epd_effect_depends(&effect, EPD_PLANE_BW, row, start);
            effect.reads[EPD_PLANE_RED] |= epd_effect_depends(&effect, EPD_PLANE_RED, row, start);
            for (int other = 0; other < row; other++)
                effect.contrast = fmax(effect.contrast, distance(&effect, row, other, start));
        }
    }
    find_differential(&effect);
    effect.has_grays = effect.repaints && !effect.has_colour && count_shades(&effect) > 2;
    return effect;
}
