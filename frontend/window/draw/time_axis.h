/* A stretch of time laid along the width of a pane, with its ruler and cursor. */
#ifndef WINDOW_DRAW_TIME_AXIS_H
#define WINDOW_DRAW_TIME_AXIS_H

#include "window/draw/ui.h"

enum { RULER_HEIGHT = 20 };

/* In nanoseconds. It starts zeroed, which shows the whole. */
typedef struct {
    double whole, start, length;
    bool zoomed;
} time_axis;

/* Sets how much time there is. Call it before each frame's drawing. */
void axis_cover(time_axis *axis, epd_time whole);

void axis_show(time_axis *axis, epd_time start, epd_time end);
void axis_reveal(time_axis *axis, epd_time time);

/* axis_x stays near `area`, and axis_time within the whole. */
double axis_x(const time_axis *axis, rect area, epd_time time);
epd_time axis_time(const time_axis *axis, rect area, double x);

/* Zooms on the wheel and pans on a secondary drag. Returns true for a gesture that scrubs. */
bool axis_gesture(time_axis *axis, const gesture *input);

/* Labels `ruler`, and rules `grid` at the same times. */
void axis_draw_ruler(const time_axis *axis, ui *screen, rect ruler, rect grid);

/* Down the whole of `area`, with a head at its top. */
void axis_draw_cursor(const time_axis *axis, ui *screen, rect area, epd_time time);

#endif
