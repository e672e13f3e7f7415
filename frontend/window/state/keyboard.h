/* Sends a key to the prompt, the search field, a live board's button or an action. */
#ifndef WINDOW_STATE_KEYBOARD_H
#define WINDOW_STATE_KEYBOARD_H

#include "window/state/workspace.h"

/* As app_key, app_key_release, app_paste and app_wants_text. */
bool press_key(workspace *work, const char *key, unsigned modifiers);
void release_key(workspace *work, const char *key);
bool type_text(workspace *work, const char *text);
bool wants_text(const workspace *work);

#endif
