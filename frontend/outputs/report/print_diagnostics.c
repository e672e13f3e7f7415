#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/report/run_result.h"
#include "support/platform/system.h"
#include "support/text.h"

enum { SHOWN_PER_RULE = 3, SHOWN_BYTES = 12, MARGIN = 6, NARROWEST = 40 };

typedef struct {
    FILE *stream;
    bool colour;
    int width; /* where no terminal sets it, lines are left whole for grep */
} terminal;

static terminal terminal_for(FILE *stream) {
    terminal_facts facts = system_terminal(stream);
    const char *refused = getenv("NO_COLOR");
    return (terminal){stream, facts.takes_colour && !(refused && *refused),
                      facts.columns >= NARROWEST ? facts.columns - 1 : INT16_MAX};
}

static void set_style(const terminal *out, const char *style) {
    if (out->colour)
        fprintf(out->stream, "\033[%sm", style);
}

static void print_heading(const terminal *out, const char *name, uint32_t line, const char *time,
                          epd_severity severity) {
    static const char *const styles[] = {"1;36", "1;35", "1;31"};
    set_style(out, "1");
    text_print_safe(out->stream, name);
    if (line)
        fprintf(out->stream, ":%" PRIu32, line);
    else if (time)
        fprintf(out->stream, " at %s", time);
    fputs(": ", out->stream);
    set_style(out, styles[severity]);
    fprintf(out->stream, "%s:", epd_severity_name(severity));
    set_style(out, "0");
    fputc(' ', out->stream);
}

static void print_message(const terminal *out, const char *message, const char *tag) {
    text_print_safe(out->stream, message);
    set_style(out, "2");
    fprintf(out->stream, " [%s]", tag);
    set_style(out, "0");
    fputc('\n', out->stream);
}

/* The command that `step` belongs to, with the first of its data. */
static void print_command(FILE *stream, const trace *traffic, const trace_step *step) {
    const trace_step *end = traffic->steps + traffic->step_count;
    while (step > traffic->steps && step->kind != STEP_COMMAND)
        step--;
    fputc(step->kind == STEP_COMMAND ? 'C' : 'D', stream);
    size_t count = 0;
    for (const trace_step *first = step; step < end; step++) {
        if (step != first && (step->kind == STEP_COMMAND || step->kind == STEP_PIN))
            break;
        if (step->kind != STEP_COMMAND && step->kind != STEP_DATA)
            continue;
        for (size_t i = 0; i < step->count && count + i <= SHOWN_BYTES; i++)
            fprintf(stream, " %02x", traffic->bytes[step->offset + i]);
        count += step->count;
    }
    if (count > SHOWN_BYTES + 1)
        fprintf(stream, " ... (%zu bytes)", count - 1);
}

static const char *statement_for(const trace_step *step) {
    if (step->kind == STEP_PIN && step->pin == EPD_PIN_RES)
        return "reset";
    if (step->kind == STEP_PIN)
        return step->level ? "power on" : "power off";
    return step->kind == STEP_WAIT ? "wait" : NULL;
}

static void print_excerpt(const terminal *out, const trace *traffic, const trace_step *step) {
    if (!step || !(step_has_words(step) || statement_for(step)))
        return;
    if (step->line)
        fprintf(out->stream, "%*" PRIu32 " | ", MARGIN, step->line);
    else
        fprintf(out->stream, "%*s | ", MARGIN, "");
    if (step_has_words(step))
        print_command(out->stream, traffic, step);
    else
        fputs(statement_for(step), out->stream);
    if (step->kind == STEP_READ)
        fprintf(out->stream, " read %zu", step->count);
    fputc('\n', out->stream);
}

static bool is_command(const run_result *result, const trace_step *step, epd_op op) {
    const epd_chip *chip = &epd_device_panel(result->device)->chip;
    return step->kind == STEP_COMMAND &&
           chip->commands[result->log->traffic->bytes[step->offset]].op == op;
}

/* An activation means little without the 0x22 that chose its stages. NULL if none is near. */
static const trace_step *sequence_before(const run_result *result, const trace_step *step) {
    enum { NEAR = 8 };
    if (!step || !is_command(result, step, EPD_OP_ACTIVATE))
        return NULL;
    for (int back = 1; back <= NEAR && back <= step - result->log->traffic->steps; back++)
        if (is_command(result, step - back, EPD_OP_UPDATE_SEQUENCE))
            return step - back;
    return NULL;
}

static void print_one(const terminal *out, const run_result *result,
                      const logged_diagnostic *entry) {
    const run_log *log = result->log;
    const trace_step *step = run_log_cause(log, entry);
    print_heading(out, log->traffic ? log->traffic->name : "epdemu",
                  run_log_line(log, entry->origin), text_clock(entry->time).text, entry->severity);
    print_message(out, entry->message, entry->rule->name);
    if (log->traffic) {
        print_excerpt(out, log->traffic, sequence_before(result, step));
        print_excerpt(out, log->traffic, step);
    }
    if (*entry->advice) {
        set_style(out, "32");
        int used = fprintf(out->stream, "%*s = ", MARGIN, "");
        text_print_wrapped(out->stream, entry->advice, used, used, out->width);
        set_style(out, "0");
    }
}

static bool same_kind(const logged_diagnostic *a, const logged_diagnostic *b) {
    return a->rule == b->rule && a->severity == b->severity;
}

/* Prints entry `index`, unless enough of its kind have been; the last one shown counts the rest. */
static void print_folded(const terminal *out, const run_result *result, size_t index) {
    const run_log *log = result->log;
    const logged_diagnostic *entry = &log->diagnostics[index];
    size_t earlier = 0;
    for (size_t i = 0; i < index; i++)
        earlier += same_kind(entry, &log->diagnostics[i]);
    if (earlier >= SHOWN_PER_RULE)
        return;
    print_one(out, result, entry);
    uint64_t more = entry->count - 1;
    for (size_t i = index + 1; earlier == SHOWN_PER_RULE - 1 && i < log->diagnostic_count; i++)
        if (same_kind(entry, &log->diagnostics[i]))
            more += log->diagnostics[i].count;
    if (more)
        fprintf(out->stream, "%*s = And %" PRIu64 " more like it.\n", MARGIN, "", more);
}

void print_diagnostics(FILE *stream, const run_result *result, bool failing_only) {
    terminal out = terminal_for(stream);
    for (size_t i = 0; i < result->log->diagnostic_count; i++) {
        const logged_diagnostic *entry = &result->log->diagnostics[i];
        if (failing_only ? verdict_fails(result->policy, entry)
                         : !verdict_allows(result->policy, entry))
            print_folded(&out, result, i);
    }
    for (size_t i = 0; i < result->checks->count; i++) {
        const check *entry = &result->checks->items[i];
        if (entry->passed || entry->already_told)
            continue;
        print_heading(&out, entry->subject, 0, NULL, EPD_ERROR);
        print_message(&out, entry->message, entry->option);
    }
}
