/* The passes over the pixels: applying changes to them, and drawing them. */
#ifndef EPD_INK_PIXELS_H
#define EPD_INK_PIXELS_H

#include "ink/change.h"

/* Pixels `first`, `first + step`, ... before `end`, which share their changes. */
typedef struct {
    size_t first, step, end;
    epd_changes changes;
} epd_strip;

/* `rows` has each pixel's LUT row. */
void epd_strip_settle(const epd_strip *strip, epd_particles *glass, const uint8_t *rows);

/* `rows` is NULL if no change is pending. */
void epd_strip_draw(const epd_strip *strip, const epd_particles *glass, const uint8_t *rows,
                    const epd_palette *palette, uint8_t *rgb);

/* One pixel, exactly as a pass would leave it. */
epd_particles epd_change_apply(const epd_change *change, epd_particles before);

#endif
