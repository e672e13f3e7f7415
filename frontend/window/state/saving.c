#include "window/state/saving.h"

#include "support/fail.h"

bool save_as(workspace *work, app_save_kind kind) {
    (void)kind;
    return fail(&work->problem, "this kind of file cannot be saved yet");
}
