/* The contents of the files and the text that the window makes of what is open. */
#ifndef WINDOW_STATE_PRODUCTS_H
#define WINDOW_STATE_PRODUCTS_H

#include "window/state/workspace.h"

/* `name` is the file's. If it fails, or the file falls short, the workspace's `problem` says why.
 */
bool write_product(FILE *stream, workspace *work, app_save_kind kind, const char *name);

/* The list of the tab that is shown. Returns what it is: "the diagnostics". */
const char *write_shown_list(FILE *stream, workspace *work);

#endif
