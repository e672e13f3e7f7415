/* Counts the lines of one kind, for a single note or error about all of them. */
#ifndef INPUTS_DECODED_LINE_TALLY_H
#define INPUTS_DECODED_LINE_TALLY_H

#include "traffic/trace/trace.h"

typedef struct {
    size_t count;
    uint32_t first_line;
} line_tally;

static inline void tally_line(line_tally *lines, uint32_t number) {
    if (lines->count++ == 0)
        lines->first_line = number;
}

/* Adds `text` to the trace's notes with where it applies, if it applies anywhere. */
static inline void note_lines(trace *traffic, line_tally lines, const char *text) {
    if (lines.count == 1)
        trace_note(traffic, "%s (line %u)", text, lines.first_line);
    else if (lines.count > 1)
        trace_note(traffic, "%s (%zu times, from line %u)", text, lines.count, lines.first_line);
}

#endif
