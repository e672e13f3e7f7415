/* The glass against one expected picture, in words. */
#ifndef OUTPUTS_REPORT_PICTURE_MATCH_H
#define OUTPUTS_REPORT_PICTURE_MATCH_H

#include "outputs/report/compare.h"

typedef struct {
    comparison result;
    uint32_t update; /* from 1; 0 for the end of the run */
    image got, difference;
    epd_palette palette;
} picture_match;

/* Draws the glass in the style, or pixel for pixel if that is the size of `wanted`. */
picture_match match_glass(const epd_device *device, const image_style *style, const image *wanted,
                          uint32_t update);
bool match_is_right(const picture_match *match);

/* What differs. The caller frees it. */
char *match_describe(const picture_match *match, const image *wanted);

void match_free(picture_match *match);

#endif
