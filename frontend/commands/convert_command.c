#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/input.h"
#include "outputs/capture/capture_writers.h"
#include "outputs/driver/driver.h"
#include "outputs/driver/from_trace.h"
#include "outputs/listing/tidy_trace.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/sample_rate.h"
#include "support/text.h"
#include "traffic/family/family.h"
#include "traffic/panel_text/panel_text.h"
#include "traffic/spi_text/spi_text.h"

typedef enum { TO_SPI, TO_VCD, TO_SIGROK, TO_C, TO_PYTHON, TO_ARDUINO, TARGETS } target_format;

static const double USUAL_RATE = 24e6, HIGHEST_RATE = 1e10, SAMPLES_PER_BIT = 4;

static const option convert_options[] = {
    {"to", "spi|vcd|sr|c|py|ino", "the output's format, where its name does not say"},
    {"tidy", NULL, "write trace text with a command and its meaning on each line, and no times"},
    {"save-panel", "OUT.json", "write the panel, named or worked out, as a panel file"},
    {"output-wires", "3|4", "the output's bus mode (default: as --wires, or as the input)"},
    {"output-rate", "HZ", "the sample rate of a .sr (default: as --sample-rate, or 24M)"},
    {"panel", "NAME|FILE", "the panel that gives BUSY, the waits and the answers to reads"},
    {"chip", "NAME|FILE", "its controller"},
    {0},
};

typedef struct {
    const char *path;
    target_format format;
    int wires;   /* or 0 */
    double rate; /* or 0 */
} target;

/* `format` is TARGETS if there is no output. */
static bool refuse_unused(const arguments *args, target_format format, epd_error *error) {
    bool is_tidy = arguments_has(args, "tidy");
    if (arguments_has(args, "to") && format == TARGETS)
        return fail(error, "--to needs an OUTPUT");
    if (is_tidy && format != TO_SPI)
        return fail(error, "--tidy is for trace text, so the output must be a .spi");
    if (arguments_has(args, "output-rate") && format != TO_SIGROK)
        return fail(error, "--output-rate is for a .sr, which alone has samples");
    if (arguments_has(args, "output-wires") && (format >= TO_C || is_tidy))
        return fail(error, "--output-wires is for a capture or a trace with times");
    return true;
}

static bool read_target(const arguments *args, target *output, epd_error *error) {
    static const char *const endings[TARGETS] = {".spi", ".vcd", ".sr", ".c", ".py", ".ino"};
    const char *path = arguments_operand(args, 1), *to = arguments_value(args, "to");
    *output = (target){.path = path};
    if (!path)
        return (arguments_has(args, "save-panel") ||
                fail(error, "name the OUTPUT, or give --save-panel")) &&
               refuse_unused(args, TARGETS, error);
    if (!to && strcmp(path, "-") == 0)
        to = "spi";
    while (output->format < TARGETS && !(to ? strcasecmp(to, endings[output->format] + 1) == 0
                                            : text_ends_with(path, endings[output->format])))
        output->format++;
    if (output->format == TARGETS && to)
        return fail(error, "--to: '%.40s' is not one of spi, vcd, sr, c, py, ino", to);
    if (output->format == TARGETS)
        return fail(
            error,
            "%s: the output must end in .spi, .vcd, .sr, .c, .py or .ino, unless --to says which",
            path);
    if (!refuse_unused(args, output->format, error) ||
        !sample_rate_option(args, "sample-rate", &output->rate, error) ||
        !sample_rate_option(args, "output-rate", &output->rate, error))
        return false;
    if (output->format == TO_SIGROK && output->rate > HIGHEST_RATE)
        return fail(error, "%s: the limit on the sample rate is 10 GHz", path);
    return arguments_integer(args, "wires", 3, 4, &output->wires, error) &&
           arguments_integer(args, "output-wires", 3, 4, &output->wires, error) &&
           output_check(path, error);
}

/* `device` stays NULL where the output needs none, or is a capture of other traffic. */
static bool open_device(const arguments *args, const target *output, trace *traffic,
                        epd_device **device, epd_error *error) {
    bool needed =
        output->format >= TO_C || arguments_has(args, "tidy") || arguments_has(args, "save-panel");
    bool named = arguments_has(args, "panel") || arguments_has(args, "chip") || traffic->panel ||
                 traffic->chip;
    if (!needed && (output->format == TO_SPI || (!named && !is_for_ssd16xx(traffic, NULL))))
        return true;
    if (needed && traffic->dc_unknown && !is_for_ssd16xx(traffic, error))
        return false;
    epd_panel panel;
    return session_choose_panel_from(args, traffic, &panel, error) &&
           (*device = session_create_device_from(args, &panel, error));
}

static void note_left_out(trace *traffic) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        step_kind kind = traffic->steps[index].kind;
        if (kind == STEP_TEMPERATURE || kind == STEP_SUPPLY || kind == STEP_VPP) {
            trace_note(traffic,
                       "a capture cannot hold temperatures or voltages; they are left out");
            return;
        }
    }
}

static uint64_t choose_rate(const target *output, const timeline *bus, trace *traffic) {
    double needed = SAMPLES_PER_BIT * 1e9 / (double)bus->shortest_bit;
    if (output->rate == 0)
        return (uint64_t)(USUAL_RATE * ceil(needed / USUAL_RATE));
    if (output->rate < needed)
        trace_note(traffic, "the output is undersampled: its fastest clock needs %.3g MHz",
                   needed / 1e6);
    return (uint64_t)llround(output->rate);
}

static bool write_capture(const target *output, int word_bits, trace *traffic, epd_device *device,
                          FILE *stream, epd_error *error) {
    note_left_out(traffic);
    timeline bus;
    bool ok = timeline_make(traffic, word_bits, device, &bus, error);
    if (ok && output->format == TO_VCD)
        write_vcd(stream, &bus);
    else if (ok)
        ok = write_sigrok(stream, output->path, &bus, choose_rate(output, &bus, traffic), error);
    trace_free(&bus.steps);
    return ok;
}

static void replace_name(char **name, const char *given) {
    if (given) {
        free(*name);
        *name = duplicate(given);
    }
}

static void write_text(const arguments *args, int word_bits, trace *traffic, FILE *stream) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        trace_step *step = &traffic->steps[index];
        if (step_has_words(step))
            step->span = step->span * (epd_time)word_bits / (epd_time)traffic->word_bits;
    }
    traffic->word_bits = word_bits;
    replace_name(&traffic->panel, arguments_value(args, "panel"));
    replace_name(&traffic->chip, arguments_value(args, "chip"));
    spi_write(stream, traffic);
}

static bool write_driver(const target *output, trace *traffic, const epd_device *device,
                         FILE *stream, int *status, epd_error *error) {
    uint32_t wrong_pixels = 0;
    driver_plan *plan = plan_from_trace(traffic, device, &wrong_pixels, error);
    if (!plan)
        return false;
    driver_write(stream, plan,
                 output->format == TO_C        ? DRIVER_C
                 : output->format == TO_PYTHON ? DRIVER_PYTHON
                                               : DRIVER_ARDUINO,
                 output->path);
    for (int i = 0; i < plan->note_count; i++)
        trace_note(traffic, "%s", plan->notes[i]);
    if (!wrong_pixels)
        trace_note(traffic, "In epdemu, the example's commands end on the input's picture.");
    *status = wrong_pixels ? EXIT_DIAGNOSED : EXIT_DONE;
    plan_free(plan);
    return true;
}

static bool write_output(const arguments *args, const target *output, trace *traffic,
                         epd_device *device, int *status, epd_error *error) {
    int word_bits = output->wires == 3 ? 9 : output->wires == 4 ? 8 : traffic->word_bits;
    if (word_bits == 9 && traffic->dc_unknown)
        return fail(error, "%s: D/C# is unknown, so the words cannot go on a 3-wire bus",
                    traffic->name);
    output_file file;
    if (!output_open(&file, output->path, error))
        return false;
    bool ok = true;
    if (output->format >= TO_C)
        ok = write_driver(output, traffic, device, file.stream, status, error);
    else if (output->format != TO_SPI)
        ok = write_capture(output, word_bits, traffic, device, file.stream, error);
    else if (arguments_has(args, "tidy"))
        write_tidy_trace(file.stream, traffic, device);
    else
        write_text(args, word_bits, traffic, file.stream);
    if (!ok)
        output_abandon(&file);
    return ok && output_commit(&file, error);
}

static bool save_panel(const char *path, const epd_device *device, epd_error *error) {
    char *text = panel_file_text(epd_device_panel(device), false);
    bool ok = output_write_all(path, text, strlen(text), error);
    free(text);
    return ok;
}

static bool check_panel_path(const char *path, const char *output, epd_error *error) {
    if (path && strcmp(path, "-") != 0 && !text_ends_with(path, ".json"))
        return fail(error, "%s: the name of a panel file must end in .json", path);
    if (path && output && (strcmp(path, output) == 0 || output_same_file(path, output)))
        return fail(error, "%s: --save-panel and OUTPUT need a file each", path);
    return output_check(path, error);
}

static int run_convert(const arguments *args) {
    const char *input = arguments_operand(args, 0),
               *panel_path = arguments_value(args, "save-panel");
    output_protect(input);
    target output;
    epd_error error;
    if (!read_target(args, &output, &error) || !check_panel_path(panel_path, output.path, &error))
        return complain(&error);
    trace traffic;
    epd_device *device = NULL;
    int status = EXIT_DONE;
    bool ok = input_load_from(input, args, &traffic, &error) &&
              open_device(args, &output, &traffic, &device, &error) &&
              (!panel_path || save_panel(panel_path, device, &error)) &&
              (!output.path || write_output(args, &output, &traffic, device, &status, &error));
    if (ok && traffic.note_count)
        input_print_notes(stderr, &traffic);
    epd_destroy(device);
    trace_free(&traffic);
    return ok ? status : complain(&error);
}

const subcommand convert_command = {
    .name = "convert",
    .usage = "INPUT OUTPUT [OPTIONS]",
    .summary = "Write any input as trace text, a capture, or a driver in C or Python",
    .rank = 40,
    .min_operands = 1,
    .max_operands = 2,
    .groups = (const option *const[]){convert_options, input_options, NULL},
    .run = run_convert,
    .details =
        "OUTPUT's ending chooses the format; - is standard output. In a .vcd or .sr that is made "
        "from trace text, BUSY and the answers to reads are the emulated chip's.\n"
        "A .c, .py (MicroPython) or .ino is a driver that shows any picture as the input did, with "
        "an example that shows the input's own. The exit status is 1 if that example does not end "
        "on the input's picture. With --save-panel, OUTPUT may be left out.",
};
