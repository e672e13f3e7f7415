/* Finds RES#, BUSY, the supply and MISO, once the words are known. */
#ifndef INPUTS_LOGIC_BUS_SIDE_LINES_H
#define INPUTS_LOGIC_BUS_SIDE_LINES_H

#include "inputs/logic/bus/search.h"
#include "inputs/logic/bus/slow_line.h"

/* Completes the reading's wiring, and reads the slow lines into `lines`, which is by role.
 * `commands` is the reading's words, with D/C# inferred if need be. */
void find_side_lines(capture *signals, const bus_request *request, const trace *commands,
                     bus_reading *reading, slow_line lines[ROLE_COUNT]);

/* True if the channel rises after the commands that start an operation, and seldom otherwise. */
bool acts_as_busy(capture *signals, int channel, const trace *commands);

#endif
