/* Fits ink constants to readings by least squares. */
#ifndef LUT_FIT_FIT_H
#define LUT_FIT_FIT_H

#include "lut/fit/readings.h"

enum { FIT_MAX_CONSTANTS = 16 };

typedef struct {
    const char *name; /* as in a panel file */
    double before, after;
    bool measured; /* if not, it follows from another */
} fitted_constant;

typedef struct {
    epd_ink before, after;
    fitted_constant constants[FIT_MAX_CONSTANTS];
    int count;
} ink_fit;

/* Changes only the constants that the readings can tell. Fails if they can tell none; errors name
 * `file`. */
bool ink_fit_make(const char *file, const reading_list *list, const epd_ink *ink, ink_fit *fit,
                  epd_error *error);

/* The shade that `ink` would give for a reading's pulse. */
double ink_fit_predict(const epd_ink *ink, const shade_reading *reading);

#endif
