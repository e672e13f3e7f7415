/* How each channel moves against one that is taken for the clock. CS# and D/C# hold still for whole
 * words, and data does not. Long stretches of like traffic are only sampled. */
#ifndef INPUTS_LOGIC_BUS_ACTIVITY_H
#define INPUTS_LOGIC_BUS_ACTIVITY_H

#include "inputs/logic/signals/signal_log.h"

/* Runs of clock pulses, and how many of them are a whole number of 8-bit and of 9-bit words. */
typedef struct {
    uint64_t count, of_8, of_9;
} run_tally;

typedef struct {
    uint64_t clocks[2];   /* while it is low, and high */
    run_tally frames[2];  /* between two of its edges, likewise */
    uint64_t ragged;      /* frames that are no whole words of either size */
    uint64_t empty;       /* pairs of edges with no clock between them */
    uint64_t edges_at[2]; /* while the running clock is low, and high */
} line_activity;

typedef struct {
    line_activity lines[MAX_CHANNELS];
    run_tally bursts; /* between pauses */
    bool idles_high;
    uint64_t short_pulse; /* in ticks: three quarters of the clock's pulses are at least as long */
} bus_activity;

void activity_measure(signal_log *log, int clock, bus_activity *activity);

/* Whether an interval between clock pulses is a pause, given the one before it. */
static inline bool is_pause(uint64_t interval, uint64_t previous) {
    return previous > 0 && interval / 2 > previous + previous / 4;
}

#endif
