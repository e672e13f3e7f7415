/* Compares a guessed panel with the built-in ones. The guess is fitted to the traffic, so a mistake
 * in the traffic shows only as a difference from them. */
#ifndef TRAFFIC_FIND_PANEL_KNOWN_PANELS_H
#define TRAFFIC_FIND_PANEL_KNOWN_PANELS_H

#include "traffic/find_panel/frame.h"

/* Names the nearest known panel in `panel->guess`, and notes which known panels are like it.
 * The panel takes a known one's starting source mode if the traffic relies on that. */
void compare_with_known_panels(trace *traffic, const survey *facts, const frame *picture,
                               epd_panel *panel);

#endif
