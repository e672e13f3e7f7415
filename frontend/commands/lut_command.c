#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "commands/lut/subject.h"
#include "inputs/input.h"
#include "lut/explain.h"
#include "lut/listing.h"
#include "lut/plot/plot.h"
#include "lut/preview/preview.h"
#include "session/session.h"
#include "support/fail.h"
#include "support/output_file.h"

static const option lut_options[] = {
    {"list", NULL, "only list the LUTs that were found"},
    {"select", "NUMBER|NAME", "which of them to explain"},
    {"mode", "1|2", "the display mode of an array, or of the LUT to look for"},
    {"register", "CODE=BYTES", "a voltage or frame-rate register that goes with it: 04=41,a8,32"},
    {"ink", "bw|bwr|bwy", "the ink to try it on"},
    {"plot", "OUT.svg|png", "plot each row's volts and shade over time"},
    {"preview", "OUT.png|gif|spi", "draw a picture with it: the glass, the refresh or the traffic"},
    {"picture", "IN.png", "the picture to draw, in place of the test card"},
    {"previous", "IN.png", "the picture that is on the glass beforehand"},
    {"to", "CHIP|PANEL", "convert it for another chip"},
    {"to-mode", "1|2", "the display mode to convert it for"},
    {"tolerance", "PERCENT", "how far a conversion may change a time or a voltage (default 5)"},
    {"output", "OUT.c|py|spi", "write it as a C or Python array, or as trace text"},
    {"language", "c|python|spi", "the language of that, whatever its name ends in"},
    {0},
};

static bool check_options(const arguments *args, epd_error *error) {
    static const char *const needs[][2] = {
        {"picture", "preview"}, {"previous", "preview"}, {"to-mode", "to"}, {"tolerance", "to"}};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        if (arguments_has(args, needs[i][0]) && !arguments_has(args, needs[i][1]))
            return fail(error, "--%s needs --%s", needs[i][0], needs[i][1]);
    return true;
}

static bool choose_language(const arguments *args, listing_language *language, epd_error *error) {
    static const struct {
        const char *name, *ending;
        listing_language language;
    } known[] = {{"c", ".c", LISTING_C},
                 {"c", ".h", LISTING_C},
                 {"c", ".cpp", LISTING_C},
                 {"c", ".ino", LISTING_C},
                 {"python", ".py", LISTING_PYTHON},
                 {"spi", ".spi", LISTING_SPI}};
    const char *name = arguments_value(args, "language"), *path = arguments_value(args, "output");
    if (!name && (!path || strcmp(path, "-") == 0))
        name = "c";
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        *language = known[i].language;
        if (name ? strcasecmp(name, known[i].name) == 0 : text_ends_with(path, known[i].ending))
            return true;
    }
    return name ? fail(error, "--language: '%.60s' is not c, python or spi", name)
                : fail(error, "%s: end the name in .c, .h, .py or .spi, or give --language", path);
}

/* The report steps aside when an output takes standard output. */
static FILE *report_stream(const arguments *args) {
    static const char *const outputs[] = {"output", "plot"};
    const char *path = NULL;
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        for (size_t n = 0; (path = arguments_nth(args, outputs[i], n)); n++)
            if (strcmp(path, "-") == 0)
                return stderr;
    return stdout;
}

static bool write_listing(const arguments *args, const lut *table, listing_language language,
                          epd_error *error) {
    const char *path = arguments_value(args, "output");
    if (!path) {
        if (arguments_has(args, "to") || arguments_has(args, "language")) {
            fputc('\n', report_stream(args));
            listing_write(report_stream(args), table, language);
        }
        return true;
    }
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    listing_write(file.stream, table, language);
    return output_commit(&file, error);
}

static bool write_pictures(const arguments *args, const subject *chosen, const prediction *result,
                           epd_error *error) {
    const char *path = NULL;
    for (size_t i = 0; (path = arguments_nth(args, "plot", i)); i++)
        if (!plot_write(path, &chosen->table, result, error))
            return false;
    const preview_request request = {&chosen->panel, arguments_value(args, "picture"),
                                     arguments_value(args, "previous")};
    for (size_t i = 0; (path = arguments_nth(args, "preview", i)); i++)
        if (!preview_write(path, &chosen->table, result, &request, error))
            return false;
    return true;
}

/* Makes the converted LUT the subject, and returns the exit status. */
static int convert(const arguments *args, subject *chosen, FILE *report) {
    epd_error error;
    epd_panel panel;
    port_target target;
    if (!subject_target(args, chosen, &panel, &target, &error))
        return complain(&error);
    ported result;
    bool fits = port_lut(&chosen->table, &target, &result);
    text_print_safe(report, phrase_title(&chosen->table).text);
    fputs(": ", report);
    text_print_safe(report, phrase_layout(&chosen->table).text);
    fputs(fits ? "\nIt fits the " : "\nIt does not fit the ", report);
    text_print_safe(report, panel.chip.name);
    fputs(":\n", report);
    for (int i = 0; i < result.remark_count; i++) {
        fputs("  - ", report);
        text_print_safe(report, result.remarks[i]);
        fputc('\n', report);
    }
    for (int i = 0; i < LUT_NOTES && chosen->table.notes[i][0]; i++) {
        fputs("  Note on the source: ", report);
        text_print_safe(report, chosen->table.notes[i]);
        fputc('\n', report);
    }
    if (!fits)
        return EXIT_DIAGNOSED;
    fputc('\n', report);
    chosen->table = result.table;
    chosen->panel = panel;
    return EXIT_DONE;
}

static int explain(const arguments *args, const gathered *found, listing_language language) {
    FILE *report = report_stream(args);
    epd_error error;
    subject chosen;
    bool usable = subject_choose(args, found, &chosen, &error);
    if (found->list.count > 1 && !found->from_otp && !arguments_has(args, "select")) {
        fprintf(report, "Found %zu; --select takes a number or a name:\n", found->list.count);
        explain_list(report, &found->list, usable ? chosen.index : found->list.count, true);
        fputc('\n', report);
    }
    if (!usable)
        return complain(&error);
    int status = arguments_has(args, "to") ? convert(args, &chosen, report) : EXIT_DONE;
    if (status != EXIT_DONE)
        return status;
    prediction result = prediction_of(&chosen.table, &chosen.panel.ink, found->celsius);
    explain_lut(report, &chosen.table, &result);
    bool written = write_listing(args, &chosen.table, language, &error) &&
                   write_pictures(args, &chosen, &result, &error);
    return written ? EXIT_DONE : complain(&error);
}

static int run(const arguments *args) {
    output_protect(arguments_operand(args, 0));
    output_protect(arguments_value(args, "picture"));
    output_protect(arguments_value(args, "previous"));
    epd_error error;
    listing_language language = LISTING_C;
    if (!check_options(args, &error) || !choose_language(args, &language, &error))
        return complain(&error);
    gathered found;
    int status = EXIT_DONE;
    if (!gather_luts(args, &found, &error))
        status = complain(&error);
    else if (arguments_has(args, "list"))
        explain_list(stdout, &found.list, found.list.count, false);
    else
        status = explain(args, &found, language);
    free(found.list.items);
    return status;
}

static const option *const groups[] = {lut_options, device_options, input_options, NULL};

const subcommand lut_command = {
    .name = "lut",
    .usage = "[INPUT] [OPTIONS]",
    .summary = "Explain, plot, try and convert a waveform",
    .details = "INPUT is a trace, a capture, or C or Python source that holds LUTs as arrays; - is "
               "standard input. Without INPUT, the waveform is the one that --panel's OTP holds "
               "for --mode and --temperature.\n"
               "After --to, the tables, plots, previews and output are of the converted LUT. The "
               "exit status is 1 if it does not fit.",
    .rank = 50,
    .min_operands = 0,
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
