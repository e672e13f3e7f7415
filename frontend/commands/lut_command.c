#include <stdlib.h>
#include <string.h>

#include "commands/lut/conversion.h"
#include "commands/lut/design_options.h"
#include "commands/lut/files.h"
#include "commands/lut/gather.h"
#include "inputs/input.h"
#include "lut/explain.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/output_file.h"

enum { MAX_SUBJECTS = 2, MAX_TEMPERATURES = 6 };

static const option lut_options[] = {
    {"list", NULL, "only list the LUTs that were found"},
    {"design", "full|partial|gray4|gray16", "design a waveform for --panel at --temperature"},
    {"duration", "TIME", "the longest that it may take, such as 300ms"},
    {"compare", "FILE|NUMBER|NAME",
     "put another LUT beside it: a file's, or another of the input's"},
    {"temperatures", "C,C,...", "try it at these temperatures, side by side"},
    {"ghost", "N", "the ghost that N updates with it leave; previews show it"},
    {"plot", "OUT.svg|png", "plot each row's volts and shade over time"},
    {"preview", "OUT.png|gif|spi", "draw a picture with it: the glass, the refresh or the traffic"},
    {"picture", "IN.png", "the picture to draw, in place of the test card"},
    {"previous", "IN.png", "the picture that is on the glass beforehand"},
    {"to", "CHIP|PANEL", "convert it for another chip"},
    {"to-mode", "1|2", "the display mode to convert it for"},
    {"tolerance", "PERCENT", "how far a conversion may change a time or a voltage (default 5)"},
    {"output", "OUT.lut|c|py|spi", "write it as text to edit, as C or Python, or as trace text"},
    {"language", "text|c|python|arduino|spi", "the language of that, whatever its name ends in"},
    {"report", "OUT.json", "write its times, shades and balance as JSON"},
    {0},
};

/* What is tried: each subject at each temperature. */
typedef struct {
    subject subjects[MAX_SUBJECTS];
    int subject_count;
    double celsius[MAX_TEMPERATURES];
    int celsius_count, ghost_updates;
    trial trials[MAX_SUBJECTS * MAX_TEMPERATURES];
} bench;

static bool check_options(const arguments *args, epd_error *error) {
    static const char *const needs[][2] = {{"duration", "design"},
                                           {"picture", "preview"},
                                           {"previous", "preview"},
                                           {"to-mode", "to"},
                                           {"tolerance", "to"}};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        if (arguments_has(args, needs[i][0]) && !arguments_has(args, needs[i][1]))
            return fail(error, "--%s needs --%s", needs[i][0], needs[i][1]);
    for (const option *other = lut_options + 1; arguments_has(args, "list") && other->name; other++)
        if (arguments_has(args, other->name))
            return fail(error, "--list only lists, so it does not go with --%s", other->name);
    return lut_files_check(args, error);
}

static bool read_temperatures(const char *text, bench *work, epd_error *error) {
    for (const char *at = text; at && (*at || at == text); at += *at == ',') {
        char *end = NULL;
        double celsius = strtod(at, &end);
        if (end == at || !(celsius >= TRACE_MIN_CELSIUS && celsius <= TRACE_MAX_CELSIUS) ||
            work->celsius_count == MAX_TEMPERATURES)
            return fail(error,
                        "--temperatures: '%.60s' is not a list like 0,10,25 of up to %d, each from "
                        "%d to %d",
                        text, MAX_TEMPERATURES, TRACE_MIN_CELSIUS, TRACE_MAX_CELSIUS);
        work->celsius[work->celsius_count++] = celsius;
        at = end;
    }
    return true;
}

static bool choose(const arguments *args, const gathered *found, const char *wanted, bench *work,
                   epd_error *error) {
    return subject_choose(args, &found->list, wanted, found->has_panel ? &found->panel : NULL,
                          found->knows_glass, &work->subjects[work->subject_count++], error);
}

/* A name that no file has is taken to be that of another LUT of the input. */
static bool choose_other(const arguments *args, const gathered *found, bench *work,
                         epd_error *error) {
    const char *other = arguments_value(args, "compare");
    if (!other)
        return true;
    FILE *file = fopen(other, "rb");
    if (!file && !strpbrk(other, "./")) {
        epd_error cause;
        return choose(args, found, other, work, &cause) ||
               fail(error, "--compare: %s", cause.message);
    }
    if (file)
        fclose(file);
    gathered *second = allocate(1, sizeof *second);
    bool ok = gather_luts(args, other, second, error) && choose(args, second, NULL, work, error);
    free(second->list.items);
    free(second);
    /* Both are tried on the same glass, where the second says nothing of its own. */
    subject *both = work->subjects;
    if (ok && both[1].panel.chip.lut_layout == both[0].panel.chip.lut_layout &&
        strcmp(both[1].panel.name, both[1].panel.chip.name) == 0)
        both[1].panel = both[0].panel;
    return ok;
}

static int try_subjects(const arguments *args, bench *work, FILE *report) {
    int count = 0;
    for (const subject *chosen = work->subjects; chosen < work->subjects + work->subject_count;
         chosen++)
        for (int i = 0; i < work->celsius_count; i++)
            work->trials[count++] = trial_of(chosen->tables, chosen->passes, &chosen->panel,
                                             work->celsius[i], work->ghost_updates);
    if (count > 1) {
        trials_write_table(report, work->trials, count);
    } else {
        explain_lut(report, work->trials->table, &work->trials->result);
        trial_explain(report, work->trials);
    }
    epd_error error;
    return lut_files_write(args, work->trials, count, &error) ? EXIT_DONE : complain(&error);
}

static int explain(const arguments *args, const gathered *found, bench *work) {
    FILE *report = lut_explanation_stream(args);
    epd_error error;
    const char *wanted = arguments_value(args, "select");
    bool usable = choose(args, found, wanted, work, &error);
    if (found->list.count > 1 && !found->from_otp && !wanted &&
        (size_t)work->subjects->passes != found->list.count) {
        fprintf(report, "Found %zu; --select takes a number or a name:\n", found->list.count);
        explain_list(report, &found->list, usable ? work->subjects->index : found->list.count,
                     true);
        fputc('\n', report);
    }
    if (!usable || !choose_other(args, found, work, &error))
        return complain(&error);
    if (!work->celsius_count)
        work->celsius[work->celsius_count++] = found->celsius;
    int status =
        arguments_has(args, "to") ? convert_subject(args, work->subjects, report) : EXIT_DONE;
    return status == EXIT_DONE ? try_subjects(args, work, report) : status;
}

static int run(const arguments *args) {
    output_protect(arguments_operand(args, 0));
    output_protect(arguments_value(args, "compare"));
    output_protect(arguments_value(args, "picture"));
    output_protect(arguments_value(args, "previous"));
    epd_error error;
    bench *work = allocate(1, sizeof *work);
    gathered *found = allocate(1, sizeof *found);
    bool ok =
        check_options(args, &error) &&
        read_temperatures(arguments_value(args, "temperatures"), work, &error) &&
        arguments_integer(args, "ghost", 1, PREVIEW_MAX_UPDATES, &work->ghost_updates, &error);
    int status = ok ? EXIT_DONE : complain(&error);
    if (ok && arguments_has(args, "design"))
        status = gather_designed(args, found, lut_explanation_stream(args));
    else if (ok && !gather_luts(args, arguments_operand(args, 0), found, &error))
        status = complain(&error);
    if (status == EXIT_DONE && arguments_has(args, "list"))
        explain_list(stdout, &found->list, found->list.count, false);
    else if (status == EXIT_DONE)
        status = explain(args, found, work);
    free(found->list.items);
    free(found);
    free(work);
    return status;
}

static const option *const groups[] = {lut_choice_options, lut_options, device_options,
                                       input_options, NULL};

const subcommand lut_command = {
    .name = "lut",
    .usage = "[INPUT] [OPTIONS]",
    .summary = "Explain, design, plot, try and convert a waveform",
    .details = "INPUT is a trace, a capture, a LUT in its text form, or source code that holds "
               "LUTs as arrays; - is "
               "standard input. Without INPUT, the waveform is the one that --panel's OTP holds "
               "for --mode and --temperature.\n"
               "--design makes one instead; as C or Python it is then a whole driver. The exit "
               "status is 1 if --duration is too short.\n"
               "After --to, the tables, plots, previews and output are of the converted LUT. The "
               "exit status is 1 if it does not fit.",
    .rank = 50,
    .min_operands = 0,
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
