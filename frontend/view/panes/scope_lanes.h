/* The curves and marks of a waveform, along a time axis. */
#ifndef VIEW_PANES_SCOPE_LANES_H
#define VIEW_PANES_SCOPE_LANES_H

#include "view/draw/time_axis.h"

typedef struct {
    ui *screen;
    const epd_waveform *waveform;
    const time_axis *axis;
} scope_plot;

color level_color(int row, epd_level level);

/* One row's volts, with its phases lettered where they are wide enough. */
void plot_row(const scope_plot *plot, rect lane, int row);

/* One row's groups and their repeats, and the phases in which all gates are on. */
void plot_groups(const scope_plot *plot, rect band, int row);
void plot_xon(const scope_plot *plot, rect area);

#endif
