/* What the pointer does in the LUT editor. Each handler's context is the workspace. */
#ifndef WINDOW_PANES_EDITOR_GESTURES_H
#define WINDOW_PANES_EDITOR_GESTURES_H

#include "window/state/workspace.h"

typedef struct {
    int row, group, phase;
} lut_cell;

size_t cell_value(lut_cell place); /* for the regions of these three */

/* Where rows have their own timing, a head changes every row that is like the one that it shows,
 * and a cell changes its own row alone. */
gesture_handler on_group_head, on_length_head, on_lut_cell;

/* The region's value is 1 for later groups, and 0 for earlier ones. */
gesture_handler on_group_page;

/* The top third of a cell is VSH1, or VSH2 if it is that already. */
epd_level level_clicked(rect area, double y, epd_level present);

#endif
