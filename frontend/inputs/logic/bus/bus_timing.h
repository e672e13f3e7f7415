/* The times of the datasheets' AC tables, as a capture shows them. The core measures the same from
 * pin changes, in emu/bus/timing.c, and a test holds the two together. */
#ifndef INPUTS_LOGIC_BUS_BUS_TIMING_H
#define INPUTS_LOGIC_BUS_BUS_TIMING_H

#include "inputs/logic/bus/wiring.h"

/* The shortest times seen, in ticks; UINT64_MAX where there was none. */
typedef struct {
    uint64_t period, before_sampling, after_sampling; /* of the clock */
    uint64_t cs_setup, cs_hold, cs_high, data_setup, data_hold;
} shortest_ticks;

typedef struct {
    shortest_ticks writes, reads;
} measured_timing;

/* `words` is what the wiring gives, with its reads marked. Every command and read is measured, and
 * a sample of the picture data. */
measured_timing measure_timing(capture *signals, const bus_wiring *wiring, const trace *words);

/* The times that the bus cannot have been slower than, given how coarsely it was sampled. */
epd_bus_timing proven_timing(const capture *signals, const shortest_ticks *ticks);

#endif
