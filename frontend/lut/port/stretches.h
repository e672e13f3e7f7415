/* A waveform with its repeats unrolled, and the search that rolls it up into groups again. */
#ifndef LUT_PORT_STRETCHES_H
#define LUT_PORT_STRETCHES_H

#include "lut/lut.h"

enum { MAX_STRETCHES = 32768, MAX_COUNTED_GROUPS = 48 };

/* Some frames in which nothing changes. */
typedef struct {
    uint16_t levels; /* two bits for each row */
    bool xon;
    bool starts_run; /* of a group, in the waveform that it came from */
    uint32_t frames;
    epd_time frame_time;
} stretch;

typedef struct {
    stretch *items; /* the caller frees them */
    size_t count, capacity;
} stretch_list;

/* New frame times for each group of a waveform. */
typedef struct {
    epd_time frame_time[EPD_MAX_GROUPS];
} retiming;

/* A phase's length in the new frames: the nearest, but never 0 unless it was. */
uint32_t retimed_frames(const epd_waveform *waveform, const retiming *timing, int group,
                        int frames);

/* Unrolls rows `first` to `last` together, cutting wherever any of them changes phase. Fails past
 * MAX_STRETCHES. */
bool stretches_unroll(const epd_waveform *waveform, const retiming *timing, int first, int last,
                      stretch_list *unrolled);

typedef struct {
    stretch phases[EPD_PHASES]; /* unused ones have no frames */
    int state_runs[2], runs;
} packed_group;

typedef struct {
    packed_group groups[MAX_COUNTED_GROUPS];
    int count;
} packing;

/* The same stretches in as few groups as the search finds. Fails past MAX_COUNTED_GROUPS. */
bool stretches_pack(const stretch_list *unrolled, const epd_lut_limits *limits, packing *packed);

#endif
