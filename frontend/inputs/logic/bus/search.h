/* Finds the clock, data, CS# and D/C# by decoding with each likely choice in turn, until the words
 * are e-paper traffic. Where none are, the likeliest choice stands. */
#ifndef INPUTS_LOGIC_BUS_SEARCH_H
#define INPUTS_LOGIC_BUS_SEARCH_H

#include "inputs/logic/bus/bus_timing.h"
#include "inputs/logic/bus/spi_decoder.h"

typedef struct {
    bus_wiring wiring; /* of those four lines */
    trace words;       /* perhaps only the first of them */
    decoding facts;
    measured_timing timing; /* left to the caller */
    bool is_epaper;
    bool is_doubtful; /* it is not e-paper traffic, or only by a few inferred commands */
    int64_t score;
    bool against_names;              /* it came from a search that paid no heed to them */
    bool idles_high, comes_in_words; /* of the clock */
    uint64_t short_pulse;            /* as in bus_activity */
    channel_set data_lines;          /* that often change inside words */
} bus_reading;

void bus_reading_free(bus_reading *reading);

/* Returns false if nothing gives a word. Otherwise the caller frees the reading. */
bool bus_search(const capture *signals, signal_log *log, const bus_request *request,
                bus_reading *found);

#endif
