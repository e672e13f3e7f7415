/* Names the bus in a capture that has no e-paper traffic, if it is I2C or a UART. */
#ifndef INPUTS_LOGIC_BUS_OTHER_BUSES_H
#define INPUTS_LOGIC_BUS_OTHER_BUSES_H

#include "inputs/logic/signals/capture.h"

/* Fails, saying what to do, if the busiest channel is part of such a bus. */
bool check_for_other_buses(capture *signals, epd_error *error);

#endif
