/* The one LUT that a command line is about, with the panel that it is tried on. */
#ifndef LUT_SUBJECT_H
#define LUT_SUBJECT_H

#include "lut/lut.h"
#include "support/arguments.h"

/* --select, --mode, --register and --ink */
extern const option lut_choice_options[];

typedef struct {
    size_t index;               /* in the list */
    lut tables[LUT_MAX_PASSES]; /* one, unless it is the first pass of several */
    int passes;
    epd_panel panel;
} subject;

/* Takes the LUT that `wanted` names or numbers, or for NULL the preferred one, and applies
 * --register and --ink. `panel` is NULL if none is known; `knows_glass` is false if only its chip
 * is, so that the ink is open. */
bool subject_choose(const arguments *args, const lut_list *list, const char *wanted,
                    const epd_panel *panel, bool knows_glass, subject *chosen, epd_error *error);

/* Gives the panel the default ink of the kind that --ink names, unless it has that kind. */
bool apply_ink_option(const arguments *args, epd_panel *panel, epd_error *error);

#endif
