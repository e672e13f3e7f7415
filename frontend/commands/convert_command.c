#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/input.h"
#include "outputs/capture/capture_writers.h"
#include "session/session.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/sample_rate.h"
#include "support/text.h"
#include "traffic/family/family.h"
#include "traffic/spi_text/spi_text.h"

typedef enum { TO_SPI, TO_VCD, TO_SIGROK, TARGETS } target_format;

static const double USUAL_RATE = 24e6, HIGHEST_RATE = 1e10, SAMPLES_PER_BIT = 4;

static const option convert_options[] = {
    {"to", "spi|vcd|sr", "the output's format, where its name does not say"},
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

static bool read_target(const arguments *args, target *output, epd_error *error) {
    static const char *const endings[TARGETS] = {".spi", ".vcd", ".sr"};
    const char *path = arguments_operand(args, 1), *to = arguments_value(args, "to");
    *output = (target){.path = path};
    if (!to && strcmp(path, "-") == 0)
        to = "spi";
    while (output->format < TARGETS && !(to ? strcasecmp(to, endings[output->format] + 1) == 0
                                            : text_ends_with(path, endings[output->format])))
        output->format++;
    if (output->format == TARGETS && to)
        return fail(error, "--to: '%.40s' is not one of spi, vcd, sr", to);
    if (output->format == TARGETS)
        return fail(error, "%s: the output must end in .spi, .vcd or .sr, unless --to says which",
                    path);
    if (!sample_rate_option(args, "sample-rate", &output->rate, error) ||
        !sample_rate_option(args, "output-rate", &output->rate, error))
        return false;
    if (output->format == TO_SIGROK && output->rate > HIGHEST_RATE)
        return fail(error, "%s: the limit on the sample rate is 10 GHz", path);
    return arguments_integer(args, "wires", 3, 4, &output->wires, error) &&
           arguments_integer(args, "output-wires", 3, 4, &output->wires, error) &&
           output_check(path, error);
}

/* `device` stays NULL for traffic that is not for an SSD16xx. */
static bool open_device(const arguments *args, trace *traffic, epd_device **device,
                        epd_error *error) {
    bool named = arguments_has(args, "panel") || arguments_has(args, "chip") || traffic->panel ||
                 traffic->chip;
    if (!named && !is_for_ssd16xx(traffic, NULL))
        return true;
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

static bool write_capture(const arguments *args, const target *output, int word_bits,
                          trace *traffic, FILE *stream, epd_error *error) {
    epd_device *device = NULL;
    if (!open_device(args, traffic, &device, error))
        return false;
    note_left_out(traffic);
    timeline bus;
    bool ok = timeline_make(traffic, word_bits, device, &bus, error);
    if (ok && output->format == TO_VCD)
        write_vcd(stream, &bus);
    else if (ok)
        ok = write_sigrok(stream, output->path, &bus, choose_rate(output, &bus, traffic), error);
    trace_free(&bus.steps);
    epd_destroy(device);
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

static bool convert(const arguments *args, const target *output, trace *traffic, epd_error *error) {
    int word_bits = output->wires == 3 ? 9 : output->wires == 4 ? 8 : traffic->word_bits;
    if (word_bits == 9 && traffic->dc_unknown)
        return fail(error, "%s: D/C# is unknown, so the words cannot go on a 3-wire bus",
                    traffic->name);
    output_file file;
    if (!output_open(&file, output->path, error))
        return false;
    if (output->format == TO_SPI) {
        write_text(args, word_bits, traffic, file.stream);
    } else if (!write_capture(args, output, word_bits, traffic, file.stream, error)) {
        output_abandon(&file);
        return false;
    }
    return output_commit(&file, error);
}

static int run_convert(const arguments *args) {
    const char *input = arguments_operand(args, 0);
    output_protect(input);
    target output;
    epd_error error;
    if (!read_target(args, &output, &error))
        return complain(&error);
    trace traffic;
    bool ok =
        input_load_from(input, args, &traffic, &error) && convert(args, &output, &traffic, &error);
    if (ok && traffic.note_count)
        input_print_notes(stderr, &traffic);
    trace_free(&traffic);
    return ok ? EXIT_DONE : complain(&error);
}

const subcommand convert_command = {
    .name = "convert",
    .usage = "INPUT OUTPUT [OPTIONS]",
    .summary = "Write any input as trace text, a VCD or a sigrok session",
    .rank = 40,
    .min_operands = 2,
    .max_operands = 2,
    .groups = (const option *const[]){convert_options, input_options, NULL},
    .run = run_convert,
    .details = "OUTPUT's ending chooses the format: .spi, .vcd or .sr; - is standard output. In a "
               "capture that is made from trace text, BUSY and the answers to reads are the "
               "emulated chip's.",
};
