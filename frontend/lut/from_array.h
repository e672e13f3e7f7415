/* LUTs pasted as C or Python. */
#ifndef LUT_FROM_ARRAY_H
#define LUT_FROM_ARRAY_H

#include "lut/lut.h"
#include "support/source_file.h"

enum { LUT_SOURCE_LIMIT = 4 << 20 };

/* Adds every table of bytes in the file, each usable or with its problem. `panel` and `mode` are
 * what the user named, or NULL and 0. `*surely_source` is set if the text cannot be a trace or log
 * that merely holds some numbers. */
bool luts_from_arrays(source_file *source, const epd_panel *panel, int mode, lut_list *list,
                      bool *surely_source, epd_error *error);

#endif
