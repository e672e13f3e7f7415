/* Works out the panel from the traffic. */
#ifndef TRAFFIC_FIND_PANEL_IDENTIFY_H
#define TRAFFIC_FIND_PANEL_IDENTIFY_H

#include "traffic/trace/trace.h"

/* Finds the likeliest chip (unless `chip` names it), size and ink, and adds the evidence to the
 * trace's notes. With no `chip` it fails, saying what it sees instead, if the traffic is not for
 * an SSD16xx. */
bool identify_panel(trace *traffic, const char *chip, epd_panel *panel, epd_error *error);

#endif
