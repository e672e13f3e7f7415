/* A LUT written out as source code, as trace text or in its own text form. */
#ifndef LUT_LISTING_H
#define LUT_LISTING_H

#include <stdio.h>

#include "lut/lut.h"

typedef enum {
    LISTING_C,
    LISTING_PYTHON,
    LISTING_SPI,
    LISTING_TEXT,
    LISTING_ARDUINO,
    LISTING_C_HEADER
} listing_language;

/* The array is the LUT and then its tail; the trace text writes each to its register. */
void listing_write(FILE *stream, const lut *table, listing_language language);

/* The same for each pass of a picture on this panel. As code, a designed waveform is a whole
 * driver, which loads it and splits a picture into planes. */
void listing_write_all(FILE *stream, const lut *passes, int count, const epd_panel *panel,
                       listing_language language);

/* The same, where a driver's heading can name its own file. */
void listing_write_file(FILE *stream, const char *path, const lut *passes, int count,
                        const epd_panel *panel, listing_language language);

#endif
