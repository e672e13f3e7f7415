/* Names the simple ways in which the glass may differ from a picture. */
#ifndef OUTPUTS_REPORT_LIKENESS_H
#define OUTPUTS_REPORT_LIKENESS_H

#include "outputs/report/compare.h"

/* "mirrored left to right", "inverted", "shifted 8 pixels right" and so on, if that accounts for
 * nearly all that differs between two pictures of one size; else NULL. The caller frees it. */
char *describe_likeness(const image *got, const image *wanted, const epd_palette *palette);

#endif
