/* Says what was chosen in a capture, and what was wrong with it. */
#ifndef INPUTS_LOGIC_BUS_EXPLAIN_H
#define INPUTS_LOGIC_BUS_EXPLAIN_H

#include "inputs/logic/bus/search.h"
#include "inputs/logic/bus/slow_line.h"

void note_wiring(const capture *signals, const bus_request *request, const bus_reading *reading);
void note_flaws(const capture *signals, const bus_reading *reading,
                const slow_line lines[ROLE_COUNT]);

/* Whether some channel often changes in one sample and back in the next. */
bool any_line_outruns_samples(capture *signals);

/* Fails, naming the cause, if the analyzer was too slow for any of the words to be trusted. */
bool check_sampling(capture *signals, const bus_reading *reading, epd_error *error);

#endif
