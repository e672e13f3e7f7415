/* A trace laid out as the bus would carry it: every step has a time, waits are resolved, reads have
 * their answers, BUSY has its edges, and there is room for CS# and D/C# to move. */
#ifndef OUTPUTS_CAPTURE_TIMELINE_H
#define OUTPUTS_CAPTURE_TIMELINE_H

#include "traffic/trace/trace.h"

typedef struct {
    trace steps;
    bool has_reset, has_busy, has_power, has_dc;
    epd_time shortest_bit, end;
} timeline;

/* `device` gives BUSY, the waits and the answers; it may be NULL for traffic that is not its own.
 * The caller frees `steps`, even after a failure. */
bool timeline_make(const trace *traffic, int word_bits, epd_device *device, timeline *bus,
                   epd_error *error);

/* The least idle time before a step whose bits last that long. */
static inline epd_time gap_before(epd_time bit) {
    return 2 * bit > EPD_US ? 2 * bit : EPD_US;
}

#endif
