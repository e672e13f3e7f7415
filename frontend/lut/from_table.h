/* The table that explain_lut prints, read back, as people paste it. It leaves out bits that drive
 * nothing, so it gives the same waveform but not always the same bytes. */
#ifndef LUT_FROM_TABLE_H
#define LUT_FROM_TABLE_H

#include "lut/lut.h"

bool is_lut_table(const char *text);
bool lut_from_table(const char *file, const char *text, lut *table, epd_error *error);

#endif
