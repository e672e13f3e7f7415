/* A file that holds LUTs in their text form, and nothing else. */
#ifndef LUT_FROM_TEXT_H
#define LUT_FROM_TEXT_H

#include "lut/lut.h"

/* False also for trace text that has a LUT among its commands. */
bool is_lut_text(const char *text);

/* `panel` and `mode` are what the user named, or NULL and 0. */
bool luts_from_text(const char *file, const char *text, const epd_panel *panel, int mode,
                    lut_list *list, epd_error *error);

/* Moves a LUT that names its chip to that `panel` and `mode`. Fails if their layouts differ. */
bool lut_suit_request(lut *table, const epd_panel *panel, int mode, epd_error *error);

#endif
