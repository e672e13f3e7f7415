/* Lanes along the trace's time, for the timeline and the channels: how each is drawn, and what
 * the pointer does in it. */
#ifndef WINDOW_PANES_LANES_H
#define WINDOW_PANES_LANES_H

#include "support/text.h"
#include "window/state/workspace.h"

/* A capture's channel i is LANE_FIRST_CHANNEL + i. */
typedef enum {
    LANE_RULER,
    LANE_COMMANDS,
    LANE_BYTES,
    LANE_BUSY,
    LANE_CAPTURED,
    LANE_STAGES,
    LANE_UPDATES,
    LANE_DIAGNOSTICS,
    LANE_FIRST_CHANNEL
} lane_kind;

void draw_lane(ui *screen, workspace *work, rect area, size_t lane);

/* The ruler goes under the lanes. The cursors, and the end of a capture, go over them. */
void draw_lane_ruler(ui *screen, workspace *work, rect ruler, rect lanes);
void draw_lane_cursors(ui *screen, workspace *work, rect lanes);

color role_color(bus_role role);
time_span measured_span(const workspace *work);
short_text exact_duration(epd_time duration); /* "12.345 ms" */

/* ---- Between lanes.c, lane_blocks.c and lane_signals.c ---- */

const span_list *lane_spans(const workspace *work, size_t lane); /* NULL if it has none */
void draw_blocks(ui *screen, workspace *work, rect area, lane_kind lane, bool hovered);
void draw_bytes(ui *screen, workspace *work, rect area, bool hovered);
void draw_signal(ui *screen, workspace *work, rect area, size_t channel, bool hovered);

/* The block or the byte at or within a few points of `x`. False if there is none. */
bool block_near(const workspace *work, lane_kind lane, rect area, double x, time_span *found);
bool byte_near(const workspace *work, rect area, double x, time_span *found);

#endif
