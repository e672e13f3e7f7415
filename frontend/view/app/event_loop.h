/* Runs the window until it is closed, asleep whenever nothing moves. */
#ifndef VIEW_APP_EVENT_LOOP_H
#define VIEW_APP_EVENT_LOOP_H

#include "view/app/desktop.h"

bool run_window(desktop *desk, workspace *work, epd_error *error);

#endif
