/* What a waveform does to the ink, in the terms that the checks ask about. */
#ifndef EPD_DIAGNOSTICS_EFFECT_H
#define EPD_DIAGNOSTICS_EFFECT_H

#include "epdemu.h"

#define EPD_VISIBLE 0.25   /* a difference in shade that nobody would take for ghosting */
#define EPD_GRAY_STEP 0.12 /* the least between two shades that are meant to differ */

enum { EPD_FROM_WHITE, EPD_FROM_GRAY, EPD_FROM_BLACK, EPD_FROM_COLOUR, EPD_STARTS };

typedef struct {
    epd_shade ends[EPD_PIXEL_ROWS][EPD_STARTS];
    double volt_seconds[EPD_PIXEL_ROWS];
    epd_purpose purpose;
    bool repaints;         /* every row ends at its own shade, wherever it starts */
    bool differential;     /* for each new bit, one row drives and the other does much less */
    unsigned driving_rows; /* of a differential waveform, a bit each */
    bool black_at[2];      /* what a differential waveform means by each new bit */
    bool reads[2];         /* by plane: its bit makes a visible difference */
    double contrast;       /* the furthest apart that it takes two pixels which start alike */
} epd_effect;

epd_effect epd_effect_of(const epd_waveform *waveform, const epd_ink *ink, double celsius);

/* Firmware repeats one or two waveforms for thousands of updates. It starts as {0}. */
typedef struct {
    struct {
        bool filled;
        epd_waveform waveform;
        double celsius;
        epd_effect effect;
    } entries[2];
    int newest;
} epd_effect_cache;

const epd_effect *epd_cached_effect(epd_effect_cache *cache, const epd_waveform *waveform,
                                    const epd_ink *ink, double celsius);

static inline bool epd_effect_is_weak(const epd_effect *effect) {
    return effect->contrast < EPD_VISIBLE;
}

/* Whether a pixel is on the side of mid-gray that a differential waveform means by its new bit. */
static inline bool epd_effect_is_target(const epd_effect *effect, int row, double darkness) {
    return (darkness > 0.5) == effect->black_at[row & 1];
}

/* Where a pixel of this row ends, interpolated between the starts that were worked out. */
epd_shade epd_effect_apply(const epd_effect *effect, int row, epd_shade start);

/* How different two shades look, from 0 to 1. */
double epd_shade_distance(epd_shade a, epd_shade b);

/* How far apart two rows take pixels that start alike. */
double epd_effect_distance(const epd_effect *effect, int row, int other, epd_shade start);

/* Whether flipping the plane's bit would visibly change a pixel of this row and shade. */
bool epd_effect_depends(const epd_effect *effect, epd_plane plane, int row, epd_shade start);

#endif
