#include "inputs/logic/bus/slow_line.h"

#include <stdlib.h>

#include "support/fail.h"

#define SHORTEST_PULSE EPD_US

/* Edges with less than the settling time between them. */
typedef struct {
    uint64_t edges;
    epd_time first, last;
    epd_time time_away; /* from the level before them */
} cluster;

/* BUSY can really be low for only as long as the next command takes. */
static epd_time settling_time(bus_role role) {
    return role == ROLE_BUSY ? 2 * EPD_US : role == ROLE_RESET ? 100 * EPD_US : EPD_MS;
}

static void add_edge(slow_line *line, epd_time time) {
    line->edges = grow(line->edges, &line->capacity, line->count + 1, sizeof time);
    line->edges[line->count++] = time;
    line->false_edges--;
}

/* Turns a cluster into no edge, one edge or one pulse. A fall is dated by the cluster's first edge
 * and a rise by its last, so that the line counts as low for as long as it is in doubt. */
static void settle(slow_line *line, const cluster *edges) {
    line->false_edges += edges->edges;
    if (edges->edges % 2 == 1) {
        add_edge(line, level_after(line, line->count) ? edges->last : edges->first);
    } else if (edges->time_away >= SHORTEST_PULSE &&
               2 * edges->time_away >= edges->last - edges->first) {
        add_edge(line, edges->first);
        add_edge(line, edges->last);
    }
}

slow_line slow_line_read(capture *signals, int channel, bus_role role) {
    if (channel == NO_CHANNEL)
        return (slow_line){0};
    signal_log *log = &signals->log;
    slow_line line = {.recorded = true,
                      .starts_high = log->first_levels >> channel & 1,
                      .start = capture_time(signals, log->first_tick)};
    cluster edges = {0};
    log_cursor at = log_walk(log, channel_bit(channel));
    while (line.count < MOST_SLOW_EDGES && log_next(&at)) {
        if (!(at.changed >> channel & 1))
            continue;
        epd_time time = capture_time(signals, at.tick);
        if (edges.edges == 0 || time - edges.last >= settling_time(role)) {
            settle(&line, &edges);
            edges = (cluster){.first = time};
        } else if (edges.edges % 2 == 1) {
            edges.time_away += time - edges.last;
        }
        edges.edges++;
        edges.last = time;
    }
    log_walk_end(&at);
    settle(&line, &edges);
    if (line.count >= MOST_SLOW_EDGES)
        slow_line_free(&line);
    return line;
}
