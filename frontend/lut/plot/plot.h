/* Each row's volts over time, with the ink's shade beneath it. */
#ifndef LUT_PLOT_PLOT_H
#define LUT_PLOT_PLOT_H

#include "lut/trial.h"
#include "outputs/image/image.h"

/* Several trials stand side by side, on one scale of time. */
void plot_write_svg(FILE *stream, const trial *trials, int count);
bool plot_picture(const trial *trials, int count, image *picture, epd_error *error);

#endif
