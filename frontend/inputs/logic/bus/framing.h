/* Finds where words begin when CS# does not say: in a capture that lacks it, or that starts while
 * it is already low. Pauses of the clock and changes of D/C# fall between words. */
#ifndef INPUTS_LOGIC_BUS_FRAMING_H
#define INPUTS_LOGIC_BUS_FRAMING_H

#include "inputs/logic/bus/wiring.h"

/* The numbers of the bits, counted from 0, at which a word begins although the one before it is not
 * complete. The list ends in UINT64_MAX, and the caller frees it. */
uint64_t *find_restarts(const capture *signals, signal_log *log, const bus_wiring *wiring,
                        uint64_t most_bits);

#endif
