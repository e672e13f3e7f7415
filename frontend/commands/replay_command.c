#include <string.h>

#include "inputs/input.h"
#include "outputs/export/export.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"

/* The summary must not end up inside a picture or a report. */
static bool writes_to_standard_output(const arguments *args) {
    for (char *const *word = arguments_words(args); *word; word++)
        if (*word != arguments_operand(args, 0) &&
            (strcmp(*word, "-") == 0 || text_ends_with(*word, "=-") ||
             text_ends_with(*word, "/dev/stdout")))
            return true;
    return false;
}

static int replay(const arguments *args, trace *traffic) {
    epd_error error;
    session *run = session_open_from(args, traffic, &error);
    if (!run)
        return complain(&error);
    if (!export_all(args, traffic, session_device(run), session_style(run), &error)) {
        session_abandon(run);
        return complain(&error);
    }
    session_play(run);
    return session_conclude(run, args, writes_to_standard_output(args) ? stderr : stdout);
}

static int run_replay(const arguments *args) {
    const char *input = arguments_operand(args, 0);
    output_protect(input);
    trace traffic;
    epd_error error;
    int status =
        input_load_from(input, args, &traffic, &error) ? replay(args, &traffic) : complain(&error);
    trace_free(&traffic);
    return status;
}

const subcommand replay_command = {
    .name = "replay",
    .usage = "INPUT [OPTIONS]",
    .summary = "Play a trace or a capture, write the picture, and say what is wrong",
    .rank = 10,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){device_options, outcome_options, export_options,
                                      input_options, NULL},
    .run = run_replay,
    .details =
        "INPUT is trace text, a logic-analyzer capture or a log; - is standard input. Unless "
        "the options or the input name a panel, it is worked out from the traffic.",
};
