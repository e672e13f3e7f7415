/* A panel as text that epd_panel_open reads. The caller frees each result. */
#ifndef TRAFFIC_PANEL_TEXT_PANEL_TEXT_H
#define TRAFFIC_PANEL_TEXT_PANEL_TEXT_H

#include "epdemu.h"

char *panel_file_text(const epd_panel *panel, bool one_line);

/* The name of a built-in panel that is as it was built in, or else its file on one line. */
char *panel_reference(const epd_panel *panel);

#endif
