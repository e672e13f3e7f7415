/* Traces to and from text in memory. */
#ifndef SUPPORT_TRACE_TEXT_H
#define SUPPORT_TRACE_TEXT_H

#include "traffic/trace/trace.h"

/* Reads it as a file called test.spi. The caller frees `traffic` even after a failure. */
bool trace_from_text(const void *text, size_t size, trace *traffic, epd_error *error);

/* The caller frees it. */
char *trace_to_text(const trace *traffic);

/* True if both have the same settings, and do the same things at the same times when every wait
 * takes `wait`. How data is split into steps does not matter. */
bool traces_play_alike(const trace *first, const trace *second, epd_time wait);

#endif
