/* Names that users give for a panel, and that are not slips of the keyboard. */
#ifndef EPD_LOADER_PANEL_HINTS_H
#define EPD_LOADER_PANEL_HINTS_H

#include "epdemu.h"

/* `name` is not a built-in panel. If it is a chip, or a panel with another maker's controller,
 * says so in `error`; otherwise leaves `error` alone. */
void epd_explain_unknown_panel(const char *name, epd_error *error);

#endif
