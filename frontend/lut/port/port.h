/* Converts a LUT for another chip, keeping each row's volts over time. */
#ifndef LUT_PORT_PORT_H
#define LUT_PORT_PORT_H

#include "lut/lut.h"

enum { PORT_REMARKS = 16 };

typedef struct {
    const epd_chip *chip;
    int gates;
    int mode;         /* or 0 for the source's, and failing that the other */
    double tolerance; /* the fraction by which a phase's length or a voltage may change */
} port_target;

typedef struct {
    lut table; /* valid if it fits */
    int remark_count;
    char remarks[PORT_REMARKS][LUT_TEXT_SIZE]; /* what changed, or else what does not fit */
} ported;

bool port_lut(const lut *source, const port_target *target, ported *result);

#endif
