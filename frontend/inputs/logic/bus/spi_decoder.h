/* From the changes of the bus lines to words. */
#ifndef INPUTS_LOGIC_BUS_SPI_DECODER_H
#define INPUTS_LOGIC_BUS_SPI_DECODER_H

#include "inputs/logic/bus/wiring.h"

/* The shortest times seen, in ticks; UINT64_MAX where there was none. */
typedef struct {
    uint64_t period, before_sampling, after_sampling; /* of the clock */
    uint64_t cs_setup, cs_hold, cs_high, data_setup, data_hold;
} shortest_ticks;

typedef struct {
    bool complete;           /* the limit on words was not reached */
    uint64_t changes;        /* that were walked */
    uint64_t leading_bits;   /* of a word that began before the capture */
    uint64_t clocking_ticks; /* from the first bit of each word to its last */
    uint64_t cut_words;
    epd_time first_cut;
    uint64_t foreign_clocks; /* while CS# was not active */
    shortest_ticks shortest;
} decoding;

/* Adds commands and data to `words`; with no D/C#, all are data. `log` is the capture's, or a copy
 * of it without glitches. Fails only past a trace's limits. */
bool spi_decode(const capture *signals, signal_log *log, const bus_wiring *wiring,
                size_t most_words, trace *words, decoding *result, epd_error *error);

#endif
