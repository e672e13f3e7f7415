/* The window is a program of its own, so that the other commands never load SDL. */
#include "commands/view_command.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/input.h"
#include "outputs/export/export.h"
#include "session/session.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"

static const option window_options[] = {
    {"at", "SECONDS", "open paused at this time"},
    {"pixel", "X,Y", "open with this pixel chosen"},
    {"size", "WxH", "of the window, in points"},
    {"scale", "1..4", "screen pixels in a point, if the desktop's own does not suit"},
    {"screenshot", "OUT.png", "draw the window into a file instead; needs no display"},
    {"live", NULL, "follow trace text on standard input as it comes; needs --panel"},
    {0},
};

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
    .summary = "Watch the refresh in a window, and step through its waveform",
    .rank = 15,
    .max_operands = 1,
    .groups = (const option *const[]){window_options, device_options, outcome_options,
                                      export_options, input_options, NULL},
    .run = run_view,
    .details = "INPUT is whatever replay takes, and is read again whenever it changes. Press ? in "
               "the window for its keys.\n"
               "When the window closes, the diagnostics, the outputs and the exit status are "
               "replay's, for the input last shown.",
};
