/* Whether the glass shows a picture, as a person would judge it: ghosting is no fault, and grays
 * need the right order but not the exact shade. docs/replay.md states the tolerances. */
#ifndef OUTPUTS_REPORT_COMPARE_H
#define OUTPUTS_REPORT_COMPARE_H

#include "outputs/image/image.h"

typedef struct {
    bool same_size;
    size_t wrong; /* pixels */
    epd_box box;  /* around them */
} comparison;

/* Both pictures are in the colours of `palette`. `difference` receives a new picture of the size of
 * `got`: a faint copy, with the wrong pixels in strong colours. */
comparison compare_pictures(const image *got, const image *wanted, const epd_palette *palette,
                            image *difference);

typedef enum { PIXEL_WHITE, PIXEL_BLACK, PIXEL_COLOUR, PIXEL_INKS } pixel_ink;

pixel_ink nearest_ink(const uint8_t *rgb, const epd_palette *palette);

#endif
