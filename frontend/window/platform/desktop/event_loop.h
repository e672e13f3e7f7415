/* Runs the window until it is closed, asleep whenever nothing moves. */
#ifndef WINDOW_PLATFORM_DESKTOP_EVENT_LOOP_H
#define WINDOW_PLATFORM_DESKTOP_EVENT_LOOP_H

#include "window/platform/desktop/desktop.h"

bool run_window(desktop *desk, epd_error *error);

#endif
