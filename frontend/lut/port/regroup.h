/* Fits a waveform's groups to another layout's, at given frame times. */
#ifndef LUT_PORT_REGROUP_H
#define LUT_PORT_REGROUP_H

#include "lut/port/stretches.h"

typedef struct {
    epd_waveform waveform;
    bool regrouped;  /* some groups are not the source's own */
    char cause[128]; /* the first thing that made that necessary */
    int worst_row;   /* the row that needs most groups, or -1 where they share their timing */
    int needed;      /* by it; past MAX_COUNTED_GROUPS if the search gave up */
} regrouping;

/* True if `groups` groups hold it. */
bool regroup(const epd_waveform *source, const retiming *timing, const epd_lut_limits *limits,
             int groups, regrouping *result);

/* Whether two rows drive the same phases for the same times. */
bool rows_match(const epd_waveform *waveform, int a, int b);

#endif
