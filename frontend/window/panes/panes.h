/* The parts of the window. Each draws itself into an area, from the workspace at the cursor. */
#ifndef WINDOW_PANES_PANES_H
#define WINDOW_PANES_PANES_H

#include "window/state/workspace.h"

/* The whole window, with `scale` pixels in a point. */
void draw_window(ui *screen, workspace *work, bitmap target, double scale);

typedef void pane(ui *screen, workspace *work, rect area);

pane draw_toolbar, draw_status_line, draw_problem, draw_key_help;
pane draw_glass, draw_ram, draw_scope, draw_timeline;
pane draw_command_list, draw_registers, draw_pixel, draw_diagnostics;

double timeline_height(const workspace *work);

#endif
