/* From SDL's keys and mouse to actions and gestures. */
#ifndef VIEW_APP_CONTROLS_H
#define VIEW_APP_CONTROLS_H

#include "view/app/desktop.h"

/* Returns true if the window must be drawn again. */
bool apply_control(desktop *desk, workspace *work, const SDL_Event *event);

#endif
