/* Trace text for reading and editing: a command a line with its meaning, and waits for times. */
#ifndef OUTPUTS_LISTING_TIDY_TRACE_H
#define OUTPUTS_LISTING_TIDY_TRACE_H

#include <stdio.h>

#include "traffic/trace/trace.h"

/* Plays the trace on `device`, to find what must be waited for. */
void write_tidy_trace(FILE *stream, const trace *traffic, epd_device *device);

#endif
