/* Sample rates, as files and users write them. */
#ifndef SUPPORT_SAMPLE_RATE_H
#define SUPPORT_SAMPLE_RATE_H

#include "support/arguments.h"

static inline bool is_sample_rate(double hertz) {
    return hertz >= 1 && hertz <= 1e12;
}

/* "24 MHz", "2e+06Hz", "1,5 M"; 0 if it is no rate. */
double parse_sample_rate(const char *text);

/* Leaves `hertz` alone if the option is absent. */
bool sample_rate_option(const arguments *args, const char *name, double *hertz, epd_error *error);

#endif
