#include "diagnostics/effect.h"

#include <math.h>
#include <string.h>

#define CLEAR_CONTRAST 0.4

enum { UNLIKE_BITS = 0x6, LIKE_BITS = 0x9 }; /* sets of rows */

static const epd_shade starts[EPD_STARTS] = {[EPD_FROM_WHITE] = {0, 0},
                                             [EPD_FROM_GRAY] = {0.5, 0},
                                             [EPD_FROM_BLACK] = {1, 0},
                                             [EPD_FROM_COLOUR] = {0, 1}};

static double between(double from, double to, double share) {
    return from + (to - from) * share;
}

epd_shade epd_effect_apply(const epd_effect *effect, int row, epd_shade start) {
    const epd_shade *ends = effect->ends[row];
    int below = start.darkness < 0.5 ? EPD_FROM_WHITE : EPD_FROM_GRAY;
    return (epd_shade){
        between(ends[below].darkness, ends[below + 1].darkness,
                2 * (start.darkness - starts[below].darkness)),
        between(ends[EPD_FROM_WHITE].accent, ends[EPD_FROM_COLOUR].accent, start.accent)};
}

double epd_shade_distance(epd_shade a, epd_shade b) {
    double uncovered = 1 - fmin(a.accent, b.accent);
    return fmax(fabs(a.accent - b.accent), uncovered * fabs(a.darkness - b.darkness));
}

double epd_effect_distance(const epd_effect *effect, int row, int other, epd_shade start) {
    return epd_shade_distance(epd_effect_apply(effect, row, start),
                              epd_effect_apply(effect, other, start));
}

bool epd_effect_depends(const epd_effect *effect, epd_plane plane, int row, epd_shade start) {
    return epd_effect_distance(effect, row, row ^ 1 << plane, start) > EPD_VISIBLE;
}

/* How much of the difference between white and black outlasts the row. */
static double memory_of(const epd_effect *effect, int row) {
    return effect->ends[row][EPD_FROM_BLACK].darkness - effect->ends[row][EPD_FROM_WHITE].darkness;
}

static void find_differential(epd_effect *effect) {
    unsigned driving_rows = 0;
    for (int bit = 0; bit < 2; bit++) {
        int drives = memory_of(effect, bit) < memory_of(effect, bit | 2) ? bit : bit | 2;
        if (memory_of(effect, drives ^ 2) - memory_of(effect, drives) < EPD_VISIBLE)
            return;
        const epd_shade *ends = effect->ends[drives];
        effect->black_at[bit] = ends[EPD_FROM_WHITE].darkness > 1 - ends[EPD_FROM_BLACK].darkness;
        driving_rows |= 1U << drives;
    }
    /* The rows that drive have like bits where the driver inverts a plane. */
    effect->differential = effect->black_at[0] != effect->black_at[1] &&
                           (driving_rows == UNLIKE_BITS || driving_rows == LIKE_BITS);
    effect->driving_rows = driving_rows;
}

static epd_purpose purpose_of(const epd_effect *effect) {
    const epd_shade white = starts[EPD_FROM_WHITE];
    int shades = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        if (effect->ends[row][EPD_FROM_WHITE].accent > 0.5)
            return EPD_PURPOSE_COLOUR;
        int other = 0;
        while (other < row && epd_effect_distance(effect, row, other, white) >= EPD_GRAY_STEP)
            other++;
        shades += other == row;
    }
    if (effect->differential)
        return EPD_PURPOSE_DIFFERENTIAL;
    if (shades > 2)
        return EPD_PURPOSE_GRAY;
    return epd_effect_distance(effect, 0, 1, white) > CLEAR_CONTRAST ? EPD_PURPOSE_MONO
                                                                     : EPD_PURPOSE_UNCLEAR;
}

epd_effect epd_effect_of(const epd_waveform *waveform, const epd_ink *ink, double celsius) {
    uint64_t frames = epd_waveform_frames(waveform);
    int start_count = ink->kind == EPD_INK_BW ? EPD_FROM_COLOUR : EPD_STARTS;
    epd_effect effect = {.repaints = true};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        for (int from = 0; from < start_count; from++)
            effect.ends[row][from] =
                epd_ink_drive(ink, celsius, waveform, row, frames, starts[from]);
        effect.volt_seconds[row] = epd_waveform_balance(waveform, row);
        effect.repaints &= memory_of(&effect, row) < 0.5;
    }
    for (int dark = 0; dark < 2; dark++) {
        epd_shade start = {dark, 0};
        for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
            effect.reads[EPD_PLANE_BW] |= epd_effect_depends(&effect, EPD_PLANE_BW, row, start);
            effect.reads[EPD_PLANE_RED] |= epd_effect_depends(&effect, EPD_PLANE_RED, row, start);
            for (int other = 0; other < row; other++)
                effect.contrast =
                    fmax(effect.contrast, epd_effect_distance(&effect, row, other, start));
        }
    }
    find_differential(&effect);
    effect.repaints &= !effect.differential;
    effect.purpose = purpose_of(&effect);
    return effect;
}

epd_purpose epd_waveform_purpose(const epd_waveform *waveform, const epd_ink *ink, double celsius) {
    return epd_effect_of(waveform, ink, celsius).purpose;
}

/* Padding that differs costs only a miss. */
static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

const epd_effect *epd_cached_effect(epd_effect_cache *cache, const epd_waveform *waveform,
                                    const epd_ink *ink, double celsius) {
    for (int index = 0; index < 2; index++) {
        if (cache->entries[index].filled && cache->entries[index].celsius == celsius &&
            same_bytes(&cache->entries[index].waveform, waveform, sizeof *waveform)) {
            cache->newest = index;
            return &cache->entries[index].effect;
        }
    }
    int index = cache->newest = !cache->newest;
    cache->entries[index].filled = true;
    memcpy(&cache->entries[index].waveform, waveform, sizeof *waveform);
    cache->entries[index].celsius = celsius;
    cache->entries[index].effect = epd_effect_of(waveform, ink, celsius);
    return &cache->entries[index].effect;
}
