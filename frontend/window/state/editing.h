/* The LUT editor's part of the workspace: a draft, and the previews that follow it. When one of
 * these fails, the workspace's `problem` says why. */
#ifndef WINDOW_STATE_EDITING_H
#define WINDOW_STATE_EDITING_H

#include "window/state/workspace.h"

/* Takes over `shelf`. */
bool edit_lut_of_file(workspace *work, lut_shelf *shelf, const input_origin *origin);

/* Edits the LUT that the options name, or else that of the display in focus. */
bool edit_lut_of_run(workspace *work, bool by_options);
void return_to_run(workspace *work);
void editor_close(workspace *work);

/* The place on `shelf`, which is the run's, of the display in focus. */
size_t lut_in_focus(const workspace *work, const lut_shelf *shelf);

/* False, with a warning, the first time that unsaved changes would be lost. */
bool may_lose_edits(workspace *work);

/* Brings the figures and the preview up to date with the draft. While `dragging`, the change is not
 * yet a step for undo, and a preview that is slow to make waits. */
void editor_refresh(workspace *work, bool dragging);

bool editor_use_options(workspace *work, settings options); /* which it takes over */
bool editor_reload(workspace *work);
void editor_switch(workspace *work, size_t index);
void editor_set_updates(workspace *work, int updates);

/* `other` is NULL to compare with nothing. */
bool compare_with(workspace *work, const subject *other, const char *name);
bool compare_with_choice(workspace *work, const lut_shelf *shelf, const char *wanted);
bool compare_with_file(workspace *work, const input_origin *origin);

#endif
