/* Puts the edges of the slow lines among the words, in order of time. */
#ifndef TRAFFIC_TRACE_MERGE_LINES_H
#define TRAFFIC_TRACE_MERGE_LINES_H

#include "traffic/trace/roles.h"
#include "traffic/trace/trace.h"

/* The edges of RES#, BUSY or the supply. All zero is a line that was not recorded. */
typedef struct {
    bool recorded, starts_high;
    epd_time start; /* of the capture */
    epd_time *edges;
    size_t count, capacity;
    uint64_t false_edges;
} slow_line;

void slow_line_free(slow_line *line);

static inline bool level_after(const slow_line *line, size_t edge) {
    return line->starts_high == (edge % 2 == 1);
}

/* Each step of `words` has a time. `lines` is by role, or NULL for a plain copy. */
bool merge_slow_lines(const trace *words, const slow_line *lines, trace *traffic, epd_error *error);

#endif
