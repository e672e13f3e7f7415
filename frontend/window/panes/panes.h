/* The parts of the window. Each draws itself into an area, from the workspace at the cursor. */
#ifndef WINDOW_PANES_PANES_H
#define WINDOW_PANES_PANES_H

#include "window/state/workspace.h"

/* Narrower than this, the panes lie one above the other. */
enum { PHONE_WIDTH = 640 };

/* The whole window, with `scale` pixels in a point. */
void draw_window(ui *screen, workspace *work, bitmap target, double scale);

typedef void pane(ui *screen, workspace *work, rect area);

pane draw_toolbar, draw_status_line, draw_problem, draw_key_help, draw_prompt;
pane draw_glass, draw_ram, draw_timeline, draw_refusal;
pane draw_command_list, draw_registers, draw_pixel, draw_diagnostics, draw_figures;

/* `header` is a line for what it has to say of itself. */
typedef void instrument(ui *screen, workspace *work, rect area, rect header);

instrument draw_scope, draw_channels, draw_editor;

/* Takes its room, if it needs any, from the bottom of `area`. */
void draw_filmstrip(ui *screen, workspace *work, rect *area);

double timeline_height(const workspace *work, bool compact);

#endif
