/* People also paste a driver's source, as a list of calls. This follows what in it is comment, and
 * what runs only in a loop or under a condition. */
#ifndef INPUTS_LOGS_LOG_SOURCE_H
#define INPUTS_LOGS_LOG_SOURCE_H

#include "epdemu.h"

/* Starts zeroed, and takes each line in turn. */
typedef struct {
    const char *comment_end; /* that closes the comment which is open, or NULL */
    int if_depth;
    int dead_depth, sure_depth, branch_depth; /* of an open #if 0, #if 1 and undecided #else */
    uint32_t branch_line;                     /* of that #else, or 0 */
    size_t control_indent;
    uint32_t control_line; /* of the loop or condition that governs this line, or 0 */
} source_state;

/* Blanks out the comments of `line`, and all of it within #if 0. Returns true if they held a
 * number. */
bool source_strip_line(source_state *state, char *line, uint32_t number);

/* The line of the loop or condition on which the last line depends, or 0. */
static inline uint32_t source_governing_line(const source_state *state) {
    return state->control_line ? state->control_line : state->branch_line;
}

#endif
