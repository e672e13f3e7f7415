/* LUTs in a file: the text form, arrays of C, Python or a devicetree, hex dumps, or raw bytes. */
#ifndef LUT_FROM_SOURCE_H
#define LUT_FROM_SOURCE_H

#include "lut/lut.h"
#include "support/source_file.h"

enum { LUT_SOURCE_LIMIT = 4 << 20 };

/* Adds every LUT in the file, each usable or with its problem; there may be none. `panel` and
 * `mode` are what the user named, or NULL and 0. `*surely_lut` is set, after a failure too, if the
 * file cannot be a trace or log that merely holds some numbers. */
bool luts_from_source(source_file *source, const epd_panel *panel, int mode, lut_list *list,
                      bool *surely_lut, epd_error *error);

#endif
