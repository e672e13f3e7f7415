/* Opening an input, and reading it again. When one of these fails, the last good input stays and
 * the workspace's `problem` says why. */
#ifndef WINDOW_STATE_OPENING_H
#define WINDOW_STATE_OPENING_H

#include "window/state/workspace.h"

bool open_origin(workspace *work, input_origin origin); /* which it takes over */
bool open_path(workspace *work, const char *path);
bool open_live(workspace *work);

/* As app_change_option. */
bool change_option(workspace *work, const char *name, const char *value);

/* Gives a capture's channel a role, or for ROLE_COUNT takes its role away. */
void assign_channel(workspace *work, size_t channel, bus_role role);
void forget_assignments(workspace *work);

void reload(workspace *work);

#endif
