/* What leaves the window, as files or on the clipboard, and asking for what comes in. */
#ifndef WINDOW_STATE_SAVING_H
#define WINDOW_STATE_SAVING_H

#include "window/state/workspace.h"

void ask_for_file(workspace *work);

/* Hands the file to the platform, or else asks where to put it. */
bool save_as(workspace *work, app_save_kind kind);
void ask_where_to_save(workspace *work, app_save_kind kind, const char *folder);
bool save_to_path(workspace *work, app_save_kind kind, const char *path);

/* Writes an edited LUT where it last went, or else asks what to save. */
void save_again_or_ask(workspace *work);

void copy_picture(workspace *work);
void copy_list(workspace *work);

#endif
