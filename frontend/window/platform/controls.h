/* From SDL's keys and mouse to actions and gestures. */
#ifndef WINDOW_PLATFORM_CONTROLS_H
#define WINDOW_PLATFORM_CONTROLS_H

#include "window/platform/desktop.h"

/* Returns true if the window must be drawn again. */
bool apply_control(desktop *desk, workspace *work, const SDL_Event *event);

#endif
