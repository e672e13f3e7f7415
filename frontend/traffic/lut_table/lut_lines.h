/* How a LUT's bytes are broken into commented lines, as drivers keep them. */
#ifndef TRAFFIC_LUT_TABLE_LUT_LINES_H
#define TRAFFIC_LUT_TABLE_LUT_LINES_H

#include "epdemu.h"

enum { LUT_MAX_LINES = 40 };

typedef struct {
    size_t size;
    char comment[80];
} lut_line;

/* Fills `lines`, whose sizes add up to the LUT's, and returns how many there are. */
int lut_lines(const epd_chip *chip, int mode, lut_line lines[LUT_MAX_LINES]);

#endif
