/* Pieces that several panes draw. */
#ifndef WINDOW_PANES_PARTS_H
#define WINDOW_PANES_PARTS_H

#include "support/text.h"
#include "window/state/actions.h"

#define STYLE(font, ink) ((text_style){FONT_##font, COLOR_##ink, ALIGN_LEFT})
#define STYLE_RIGHT(font, ink) ((text_style){FONT_##font, COLOR_##ink, ALIGN_RIGHT})

/* Draws a card, leaves its body in `area`, and returns the room in its header. */
rect part_card(ui *screen, rect *area);

/* A gesture_handler for a region whose subject is the workspace and whose value is an action. */
void act_on_click(void *work, const gesture *input);

/* These go at the left or right end of `line`, which loses that much. */
void part_button(ui *screen, workspace *work, rect *line, alignment side, button_face face,
                 action does, const char *tip);
void part_tab(ui *screen, workspace *work, rect *line, const char *label, bool on, action does);

color shade_color(const workspace *work, epd_shade shade);

/* PROBE_SAMPLES shades, from left to right. */
void part_ink_strip(ui *screen, const workspace *work, rect area, const epd_shade *ink);

color severity_color(epd_severity severity);
color stage_color(epd_stage stage);
color traffic_color(const workspace *work, const command_span *command);

description traffic_name(const workspace *work, const command_span *command);
description traffic_fields(const workspace *work, const command_span *command);
void tip_traffic(ui *screen, const workspace *work, const command_span *command);

/* "2b 01 00", ending in an ellipsis if there are more than `most`, which is 64 at most. */
description hex_bytes(const uint8_t *bytes, uint64_t count, size_t most);

/* The datasheet's name for a LUT row of this display. */
const char *row_name(const workspace *work, const display_stage *display, int row);
const epd_update *update_of(const workspace *work, const display_stage *display);

/* "written LUT", "OTP set 3", "no LUT". */
short_text lut_origin(epd_lut_source source, int otp_set);

#endif
