/* A LUT written out as source code or trace text. */
#ifndef LUT_LISTING_H
#define LUT_LISTING_H

#include <stdio.h>

#include "lut/lut.h"

typedef enum { LISTING_C, LISTING_PYTHON, LISTING_SPI } listing_language;

/* The array is the LUT and then its tail; the trace text writes each to its register. */
void listing_write(FILE *stream, const lut *table, listing_language language);

/* The 0x22 parameter that displays with the LUT as it was written. */
uint8_t display_sequence(const lut *table);

#endif
