/* The ways in which `epdemu decode` lists a trace. */
#ifndef OUTPUTS_LISTING_LISTING_H
#define OUTPUTS_LISTING_LISTING_H

#include <stdio.h>

#include "traffic/trace/trace.h"

/* A row for each command, with its name and fields. The trace is played into `device`, which gives
 * the length of waits and the answers to reads. `all_bytes` unfolds long data. */
void list_commands(FILE *stream, const trace *traffic, epd_device *device, bool all_bytes);

/* Rows of raw words, for traffic whose meaning is not known. */
void list_words(FILE *stream, const trace *traffic);

/* The host's words alone, one a line, in the notation of sigrok's SPI decoder. */
void list_bare_words(FILE *stream, const trace *traffic);

#endif
