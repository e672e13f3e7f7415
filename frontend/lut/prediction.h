/* What a LUT does to ink, and so what kind of picture it is for. */
#ifndef LUT_PREDICTION_H
#define LUT_PREDICTION_H

#include "lut/lut.h"
#include "support/text.h"

enum { FROM_WHITE, FROM_BLACK };

typedef struct {
    epd_ink ink;
    double celsius;
    epd_waveform waveform;
    epd_shade ends[EPD_PIXEL_ROWS][2]; /* from white and from black */
    epd_purpose purpose;
} prediction;

prediction prediction_of(const lut *table, const epd_ink *ink, double celsius);

/* The shade after `frames` frames, from FROM_WHITE or FROM_BLACK. */
epd_shade prediction_shade(const prediction *result, int row, int from, uint64_t frames);

/* Both judge by the default ink, for when no panel is known. */
bool prediction_is_differential(const lut *table);
bool prediction_needs_colour(const lut *table);

bool shades_alike(epd_shade a, epd_shade b);
const char *purpose_title(epd_purpose purpose);
const char *row_meaning(const prediction *result, int row); /* "to white", or "" */
short_text shade_text(const epd_ink *ink, epd_shade shade); /* "light gray (38%)" */
short_text volt_seconds_text(double balance);
short_text balance_text(const prediction *result, int row); /* "+0.30 Vs" */

#endif
