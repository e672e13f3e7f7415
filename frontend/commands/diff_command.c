#include <string.h>

#include "inputs/input.h"
#include "outputs/diff/diff.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/family.h"

static void introduce(char side, const trace *traffic) {
    printf("%c: ", side);
    text_print_safe(stdout, traffic->name);
    printf(" (%s)\n", traffic->format);
    if (traffic->starts_late || traffic->ends_early || traffic->lost_words)
        printf("   It %s, so a difference may be only what it missed.\n",
               traffic->starts_late  ? "starts after the init"
               : traffic->ends_early ? "stops early"
                                     : "has lost some traffic");
}

/* One panel serves both: two guesses would each be fitted to their input, and hide a shift. */
static bool choose_panel(const arguments *args, trace *inputs, epd_panel *panel, epd_error *error) {
    device_setup setup;
    int side = !inputs[0].panel && (inputs[1].panel || (!inputs[0].chip && inputs[1].chip));
    if (!device_setup_read(args, &setup, error) ||
        !session_choose_panel(&setup, &inputs[side], panel, error))
        return false;
    session_override_trace(&setup, &inputs[!side]);
    introduce('A', &inputs[0]);
    introduce('B', &inputs[1]);
    printf("Both are played on %dx%d %s glass on the ", panel->width, panel->height,
           text_ink(panel->ink.kind));
    text_print_safe(stdout, panel->chip.name);
    if (!setup.panel)
        printf(inputs[side].panel ? ", which %c names" : ", worked out from %c", 'A' + side);
    if (!setup.panel && inputs[0].panel && inputs[1].panel &&
        strcmp(inputs[0].panel, inputs[1].panel) != 0)
        fputs(" (B names another)", stdout);
    puts(".\n");
    return true;
}

static bool load(const arguments *args, size_t index, trace *traffic, epd_error *error) {
    return input_load_from(arguments_operand(args, index), args, traffic, error) &&
           (!traffic->dc_unknown || is_for_ssd16xx(traffic, error));
}

static int run_diff(const arguments *args) {
    epd_error error;
    if (strcmp(arguments_operand(args, 0), "-") == 0 &&
        strcmp(arguments_operand(args, 1), "-") == 0) {
        fail(&error, "only one of A and B can be standard input");
        return complain(&error);
    }
    trace inputs[2] = {0};
    epd_panel panel;
    epd_device *start = NULL;
    bool differ = false;
    bool ok = load(args, 0, &inputs[0], &error) && load(args, 1, &inputs[1], &error) &&
              choose_panel(args, inputs, &panel, &error) &&
              (start = session_create_device_from(args, &panel, &error)) &&
              diff_write(stdout, &inputs[0], &inputs[1], start, &differ, &error);
    epd_destroy(start);
    trace_free(&inputs[0]);
    trace_free(&inputs[1]);
    return !ok ? complain(&error) : differ ? EXIT_DIAGNOSED : EXIT_DONE;
}

const subcommand diff_command = {
    .name = "diff",
    .usage = "A B [OPTIONS]",
    .summary = "Say how two inputs differ in registers, waveform, RAM and picture",
    .rank = 45,
    .min_operands = 2,
    .max_operands = 2,
    .groups = (const option *const[]){device_options, input_options, NULL},
    .run = run_diff,
    .details =
        "A and B are traces, captures or logs. They are lined up by display, and played on one "
        "panel: --panel, or else the one that they name, or else the one that suits A. Timing and "
        "the order of independent writes are no difference. The exit status is 1 if they differ.",
};
