/* Draws a picture with a LUT, on an emulated panel. */
#ifndef LUT_PREVIEW_PREVIEW_H
#define LUT_PREVIEW_PREVIEW_H

#include "lut/prediction.h"

typedef struct {
    const epd_panel *panel;
    const char *picture;  /* a PNG, or NULL for the test card */
    const char *previous; /* a PNG on the glass beforehand; NULL for white, or for a pattern if
                           * the LUT is differential */
} preview_request;

/* The glass as .png, the refresh as .gif or the traffic as .spi, by the ending of `path`. */
bool preview_write(const char *path, const lut *table, const prediction *result,
                   const preview_request *request, epd_error *error);

#endif
