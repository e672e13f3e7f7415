/* The edges of RES#, BUSY or the supply, without the chatter of their slow slopes. */
#ifndef INPUTS_LOGIC_BUS_SLOW_LINE_H
#define INPUTS_LOGIC_BUS_SLOW_LINE_H

#include "inputs/logic/signals/capture.h"
#include "traffic/trace/merge_lines.h"

enum { MOST_SLOW_EDGES = 1 << 20 };

/* The line counts as not recorded if it has more edges than any such line could. */
slow_line slow_line_read(capture *signals, int channel, bus_role role);

#endif
