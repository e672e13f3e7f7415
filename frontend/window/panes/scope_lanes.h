/* The curves and marks of a waveform, along a time axis. */
#ifndef WINDOW_PANES_SCOPE_LANES_H
#define WINDOW_PANES_SCOPE_LANES_H

#include "window/draw/time_axis.h"

typedef struct {
    ui *screen;
    const epd_waveform *waveform;
    const time_axis *axis;
} scope_plot;

color level_color(int row, epd_level level);

/* One row's volts. If `lettered`, its phases are named where they are wide enough. */
void plot_row(const scope_plot *plot, rect lane, int row, bool lettered);

/* The same as a bare line, to lay one waveform over another. */
void plot_outline(const scope_plot *plot, rect lane, int row, color ink);

/* One row's groups with their repeats, and its phases. */
void plot_groups(const scope_plot *plot, rect band, int row);
void plot_phases(const scope_plot *plot, rect band, int row);

/* "Group 1 ×3, AB ×2", or as much of it as fits. */
void label_group(ui *screen, rect room, int index, const epd_group *group);

/* Shades the phases in which all gates are on. */
void plot_xon(const scope_plot *plot, rect area);

#endif
