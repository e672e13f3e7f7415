/* Pieces that several panes draw. */
#ifndef WINDOW_PANES_PARTS_H
#define WINDOW_PANES_PARTS_H

#include "window/model/wording.h"
#include "window/state/actions.h"

#define STYLE(font, ink) ((text_style){FONT_##font, COLOR_##ink, ALIGN_LEFT})
#define STYLE_RIGHT(font, ink) ((text_style){FONT_##font, COLOR_##ink, ALIGN_RIGHT})

/* Draws a card, leaves its body in `area`, and returns the room in its header. */
rect part_card(ui *screen, rect *area);

/* Darkens the whole window under a sheet, and gives its clicks to `handler`. */
void part_veil(ui *screen, workspace *work, rect area, gesture_handler *handler, size_t value);
void part_sheet(ui *screen, rect area);

/* A gesture_handler for a region whose context is the workspace and whose value is an action. */
void act_on_click(void *work, const gesture *input);

/* These go at the left or right end of `line`, which loses that much. A NULL tip is the action's
 * title. */
void part_button(ui *screen, workspace *work, rect *line, alignment side, button_face face,
                 action does, const char *tip);
void part_tab(ui *screen, workspace *work, rect *line, const char *label, bool on, action does);

color shade_color(const workspace *work, epd_shade shade);

/* PROBE_SAMPLES shades, from left to right. */
void part_ink_strip(ui *screen, const workspace *work, rect area, const epd_shade *ink);

color severity_color(epd_severity severity);
color balance_color(const prediction *result, int row);
color update_color(const update_span *update);
color stage_color(epd_stage stage);
color traffic_color(const command_span *command);

void tip_traffic(ui *screen, const workspace *work, const command_span *command);

/* Words that go to a command when clicked. `line` loses that much at its left. */
void part_command_link(ui *screen, workspace *work, rect *line, size_t command, const char *text);

#endif
