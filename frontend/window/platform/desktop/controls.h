/* From SDL's keys and mouse to the app's. */
#ifndef WINDOW_PLATFORM_DESKTOP_CONTROLS_H
#define WINDOW_PLATFORM_DESKTOP_CONTROLS_H

#include "window/platform/desktop/desktop.h"

void apply_control(desktop *desk, const SDL_Event *event);

#endif
