/* The files that the window can make of what is open. */
#ifndef WINDOW_STATE_SAVING_H
#define WINDOW_STATE_SAVING_H

#include "window/state/workspace.h"

bool save_as(workspace *work, app_save_kind kind);

#endif
