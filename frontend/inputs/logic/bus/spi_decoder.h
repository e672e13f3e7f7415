/* From the changes of the bus lines to words. */
#ifndef INPUTS_LOGIC_BUS_SPI_DECODER_H
#define INPUTS_LOGIC_BUS_SPI_DECODER_H

#include "inputs/logic/bus/wiring.h"

typedef struct {
    bool complete;           /* the end of the capture was reached */
    bool ends_in_transfer;   /* and it came inside a word, or soon after one with CS# active */
    uint64_t changes;        /* that were walked */
    uint64_t leading_bits;   /* of a word that began before the capture */
    uint64_t clocking_ticks; /* from the first bit of each word to its last */
    uint64_t cut_words;
    epd_time first_cut;
    uint64_t foreign_clocks; /* while CS# was not active */
    /* With CS# but no D/C#: nonzero for each word that is the first of a frame. The caller frees
     * it. */
    uint8_t *frame_starts;
} decoding;

typedef enum {
    DECODE_ALL,
    DECODE_TRIAL /* stops once there are enough words to judge the wiring by */
} decoding_extent;

/* Adds commands and data to `words`; with no D/C#, all are data. `log` is the capture's, or a copy
 * of it without glitches. Fails only past a trace's limits. */
bool spi_decode(const capture *signals, signal_log *log, const bus_wiring *wiring,
                decoding_extent extent, trace *words, decoding *result, epd_error *error);

#endif
