/* Counts the lines of one kind, for a single note or error about all of them. */
#ifndef INPUTS_LINE_TALLY_H
#define INPUTS_LINE_TALLY_H

#include "traffic/trace/trace.h"

enum { TALLIED_RANGES = 6 };

/* Starts zeroed. */
typedef struct {
    size_t count, range_count;
    uint32_t first_line, last_line;
    uint32_t ranges[TALLIED_RANGES][2]; /* the first few runs of lines, each from and to */
} line_tally;

/* Lines come in order, and one that comes again counts once. */
void tally_line(line_tally *lines, uint32_t number);

/* Adds "`text` (lines 3, 7-9)" to the trace's notes, if there are any such lines. */
void note_lines(trace *traffic, const line_tally *lines, const char *text);

/* For a reader that failed on `number`, the last line of a file that does not end with a line
 * ending: the file was cut there. Marks the trace so, and returns true. */
bool accept_cut_line(trace *traffic, uint32_t number);

#endif
