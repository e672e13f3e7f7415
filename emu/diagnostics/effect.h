/* What a waveform does to the ink, in the terms that the checks ask about. */
#ifndef EPD_DIAGNOSTICS_EFFECT_H
#define EPD_DIAGNOSTICS_EFFECT_H

#include "device.h"
#include "ink/response.h"

#define EPD_VISIBLE 0.25 /* a difference in shade that nobody would take for ghosting */

typedef struct {
    epd_ink_map rows[EPD_PIXEL_ROWS];
    bool repaints;     /* every row ends at its own shade, wherever it starts */
    bool differential; /* for each new bit, one row drives and the other leaves the pixel alone */
    unsigned driving_rows; /* of a differential waveform, a bit each */
    bool black_at[2];      /* what a differential waveform means by each new bit */
    bool has_grays, has_colour;
    bool reads[2];   /* by plane: its bit makes a visible difference */
    double contrast; /* the furthest apart that it takes two pixels which start alike */
} epd_effect;

epd_effect epd_effect_of(const epd_device *device, const epd_waveform *waveform);

static inline bool epd_effect_is_weak(const epd_effect *effect) {
    return effect->contrast < EPD_VISIBLE;
}

epd_shade epd_effect_apply(const epd_effect *effect, int row, epd_shade start);

/* Whether flipping the plane's bit would visibly change a pixel of this row and shade. */
bool epd_effect_depends(const epd_effect *effect, epd_plane plane, int row, epd_shade start);

#endif
