/* The window is a program of its own, so that the other commands never load SDL. */
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "window/model/settings.h"

static int run_view(const arguments *args) {
    epd_error error;
    char *program = helper_path("epdemu-view", &error);
    if (!program)
        return complain(&error);
    int cause = helper_execute(program, arguments_words(args));
    fail(&error, "%s: cannot start the window: %s", program, strerror(cause));
    free(program);
    return complain(&error);
}

const subcommand view_command = {
    .name = "view",
    .usage = "[INPUT] [OPTIONS]",
    .summary = "Watch and examine a run in a window, or edit a LUT",
    .rank = 15,
    .max_operands = 1,
    .groups = view_option_groups,
    .run = run_view,
    .details = "INPUT is whatever replay takes, or a LUT, which opens in the editor. It is read "
               "again whenever it changes. Press ? in "
               "the window for its keys.\n"
               "When the window closes, the diagnostics, the outputs and the exit status are "
               "replay's, for the input last shown.",
};
