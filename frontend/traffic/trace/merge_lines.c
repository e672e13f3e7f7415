#include "traffic/trace/merge_lines.h"

#include <stdlib.h>

void slow_line_free(slow_line *line) {
    free(line->edges);
    *line = (slow_line){0};
}

/* At one instant a cause comes before its effect. */
static const bus_role order[] = {ROLE_POWER, ROLE_RESET, ROLE_BUSY};
enum { SLOW_LINES = sizeof order / sizeof *order };

typedef struct {
    const slow_line *lines;
    size_t next[ROLE_COUNT];
    trace *traffic;
} merger;

static bool add_level(merger *state, bus_role role, epd_time time, bool level, epd_error *error) {
    trace_step step = {.kind = role == ROLE_BUSY ? STEP_BUSY_SEEN : STEP_PIN,
                       .pin = role == ROLE_POWER ? EPD_PIN_VCI : EPD_PIN_RES,
                       .time = time,
                       .level = level};
    return trace_add(state->traffic, step, NULL, error);
}

static epd_time next_edge(const merger *state, bus_role *role) {
    epd_time earliest = EPD_NEVER;
    for (size_t index = 0; state->lines && index < SLOW_LINES; index++) {
        const slow_line *line = &state->lines[order[index]];
        size_t next = state->next[order[index]];
        if (next < line->count && line->edges[next] < earliest) {
            earliest = line->edges[next];
            *role = order[index];
        }
    }
    return earliest;
}

static bool add_edges_until(merger *state, epd_time end, epd_error *error) {
    bus_role role = ROLE_BUSY;
    for (epd_time time; (time = next_edge(state, &role)) <= end && time != EPD_NEVER;)
        if (!add_level(state, role, time, level_after(&state->lines[role], state->next[role]++),
                       error))
            return false;
    return true;
}

/* An edge inside a word goes after that word. */
static bool add_step(merger *state, trace_step step, const uint8_t *bytes, epd_error *error) {
    if (!bytes)
        return add_edges_until(state, step.time ? step.time - 1 : 0, error) &&
               trace_add(state->traffic, step, NULL, error);
    while (step.count > 0) {
        if (!add_edges_until(state, step.time, error))
            return false;
        bus_role role;
        epd_time until_edge = next_edge(state, &role) - step.time;
        trace_step piece = step;
        if (step.span > 0 && until_edge / step.span < step.count)
            piece.count = (until_edge - 1) / step.span + 1;
        if (!trace_add(state->traffic, piece, bytes, error))
            return false;
        bytes += piece.count;
        step.count -= piece.count;
        step.time += piece.count * step.span;
    }
    return true;
}

bool merge_slow_lines(const trace *words, const slow_line *lines, trace *traffic,
                      epd_error *error) {
    merger state = {.lines = lines, .traffic = traffic};
    traffic->word_bits = words->word_bits;
    for (size_t index = 0; lines && index < SLOW_LINES; index++) {
        const slow_line *line = &lines[order[index]];
        bool rests_high = order[index] != ROLE_BUSY;
        if (line->recorded && line->starts_high != rests_high &&
            !add_level(&state, order[index], line->start, line->starts_high, error))
            return false;
    }
    for (size_t index = 0; index < words->step_count; index++)
        if (!add_step(&state, words->steps[index], trace_bytes(words, &words->steps[index]), error))
            return false;
    return add_edges_until(&state, EPD_NEVER, error);
}
