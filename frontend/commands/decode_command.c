#include "inputs/input.h"
#include "outputs/listing/listing.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "traffic/family/family.h"

static const option decode_options[] = {
    {"panel", "NAME|FILE", "read the commands as this panel's"},
    {"chip", "NAME|FILE", "read the commands as this controller's"},
    {"all", NULL, "print every byte of pictures and LUTs"},
    {"words", NULL, "print only the raw words, one a line, as sigrok-cli does"},
    {0},
};

/* Other traffic is listed too, so the reason is a note and not a failure. */
static bool is_epaper(const arguments *args, trace *traffic) {
    bool named = arguments_has(args, "panel") || arguments_has(args, "chip") || traffic->panel ||
                 traffic->chip;
    if (named && !traffic->dc_unknown)
        return true;
    epd_error reason;
    if (is_for_ssd16xx(traffic, &reason))
        return true;
    trace_note(traffic, "%s; these are the raw words", reason.message);
    return false;
}

static bool decode(const arguments *args, trace *traffic, epd_error *error) {
    if (arguments_has(args, "words")) {
        input_print_notes(stderr, traffic);
        list_bare_words(stdout, traffic);
        return true;
    }
    if (!is_epaper(args, traffic)) {
        input_print_notes(stdout, traffic);
        list_words(stdout, traffic);
        return true;
    }
    epd_panel panel;
    if (!session_choose_panel_from(args, traffic, &panel, error))
        return false;
    epd_device *device = session_create_device_from(args, &panel, error);
    if (!device)
        return false;
    trace_note(traffic, "commands are read as the %s's", panel.chip.name);
    input_print_notes(stdout, traffic);
    list_commands(stdout, traffic, device, arguments_has(args, "all"));
    epd_destroy(device);
    return true;
}

static int run_decode(const arguments *args) {
    trace traffic;
    epd_error error;
    bool ok = input_load_from(arguments_operand(args, 0), args, &traffic, &error) &&
              decode(args, &traffic, &error);
    trace_free(&traffic);
    return ok ? EXIT_DONE : complain(&error);
}

const subcommand decode_command = {
    .name = "decode",
    .usage = "INPUT [OPTIONS]",
    .summary = "List the traffic with times, command names and decoded fields",
    .rank = 30,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){decode_options, input_options, NULL},
    .run = run_decode,
    .details = "INPUT is trace text, a logic-analyzer capture, an export of decoded SPI or a "
               "firmware's log; - is standard input. SPI that is not for an SSD16xx is listed as "
               "raw words.",
};
