/* Shades that were measured on real glass, each after one pulse. docs/ink.md gives the format. */
#ifndef LUT_FIT_READINGS_H
#define LUT_FIT_READINGS_H

#include "support/source_file.h"

/* Black and the colour start from white glass, and white from black. */
typedef enum { TO_BLACK_INK, TO_WHITE_INK, TO_COLOUR_INK, PULSE_TARGETS } pulse_target;

/* Which way a column's numbers run, if its heading says. */
typedef enum { SCALE_UNNAMED, SCALE_DARKNESS, SCALE_LIGHTNESS } shade_scale;

typedef struct {
    pulse_target target;
    double volts; /* without a sign */
    double milliseconds, celsius;
    double value; /* as in the file */
    double shade; /* darkness, or the colour's share, from 0 to 1 */
    shade_scale scale;
    uint32_t line;
} shade_reading;

/* The numbers in the file that stand for shades 0 and 1. */
typedef struct {
    double none, full;
} shade_ends;

typedef struct {
    shade_reading *items;
    size_t count, capacity;
    shade_ends darkness, colour;
    size_t blanks; /* rows whose shade was left empty */
} reading_list;

/* For what the file does not say. Each but `celsius` is 0 or NULL if the user has not said either.
 */
typedef struct {
    double frame_ms, volts;
    double celsius;      /* NaN if not said */
    const char *columns; /* only shade columns with this in their heading are read */
} reading_options;

/* `list` starts zeroed. The caller frees its items, after a failure too. */
bool readings_read(source_file *source, const reading_options *options, reading_list *list,
                   epd_error *error);

const char *pulse_target_name(pulse_target target);

#endif
