/* Each row's volts over time, with the ink's shade beneath it. */
#ifndef LUT_PLOT_PLOT_H
#define LUT_PLOT_PLOT_H

#include "lut/prediction.h"

/* SVG or PNG, by the ending of `path`. */
bool plot_write(const char *path, const lut *table, const prediction *result, epd_error *error);

#endif
