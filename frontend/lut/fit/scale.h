/* Readings come in any unit: shares, percentages, or a photograph's gray values. */
#ifndef LUT_FIT_SCALE_H
#define LUT_FIT_SCALE_H

#include "lut/fit/readings.h"

/* Works out the ends of the scales, and each reading's shade from its value. */
bool readings_find_shades(const char *file, reading_list *list, epd_error *error);

#endif
