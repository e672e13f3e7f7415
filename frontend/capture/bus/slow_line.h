/* The edges of RES#, BUSY or the supply, without the chatter of their slow slopes. */
#ifndef CAPTURE_BUS_SLOW_LINE_H
#define CAPTURE_BUS_SLOW_LINE_H

#include "capture/signals/capture.h"

enum { MOST_SLOW_EDGES = 1 << 20 };

/* All zero is a line that was not recorded. */
typedef struct {
    bool recorded, starts_high;
    epd_time start; /* of the capture */
    epd_time *edges;
    size_t count, capacity;
    uint64_t false_edges;
} slow_line;

/* The line counts as not recorded if it has more edges than any such line could. */
slow_line slow_line_read(capture *signals, int channel, bus_role role);
void slow_line_free(slow_line *line);

static inline bool level_after(const slow_line *line, size_t edge) {
    return line->starts_high == (edge % 2 == 1);
}

#endif
