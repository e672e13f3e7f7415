/* What the rows of all listings share: the time and line columns, and steps that are not words. */
#ifndef OUTPUTS_LISTING_ROW_H
#define OUTPUTS_LISTING_ROW_H

#include <stdio.h>

#include "traffic/trace/trace.h"

typedef struct {
    FILE *stream;
    bool has_times, has_lines;
} row_printer;

/* Chooses the columns that the input can fill, and prints their headings. */
row_printer rows_open(FILE *stream, const trace *traffic, const char *last_heading);

void row_begin(const row_printer *rows, epd_time time, uint32_t line);

/* Begins a row that carries on the one above. */
void row_continue(const row_printer *rows);

/* A whole row for a pin, a pause or a change of conditions that lasts from `start` to `end`. */
void row_for_event(const row_printer *rows, const trace_step *step, epd_time start, epd_time end);

#endif
