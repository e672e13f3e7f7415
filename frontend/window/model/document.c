#include "window/model/document.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "inputs/input.h"
#include "outputs/export/export.h"
#include "support/fail.h"
#include "support/text.h"

const logged_diagnostic *document_diagnostic(const document *input, size_t rank) {
    return rank < input->ranked_count ? &input->past->findings.diagnostics[input->ranking[rank]]
                                      : NULL;
}

char *document_diagnostic_text(const document *input, size_t rank) {
    const logged_diagnostic *entry = document_diagnostic(input, rank);
    if (!entry)
        return NULL;
    char place[64] = "";
    uint32_t line = input->live ? 0 : run_log_line(&input->past->findings, entry->origin);
    int used = line ? snprintf(place, sizeof place, ", line %u", (unsigned)line) : 0;
    if (entry->count > 1)
        snprintf(place + used, sizeof place - used, ", %" PRIu64 " times", entry->count);
    return formatted("%s: %s at %s%s\n%s\n%s", epd_severity_name(entry->severity),
                     entry->rule->name, text_clock(entry->time).text, place, entry->message,
                     entry->advice ? entry->advice : "");
}

static bool outranks(const logged_diagnostic *a, const logged_diagnostic *b) {
    return a->severity != b->severity ? a->severity > b->severity : a->time < b->time;
}

/* Anew each time, as the log drops a warning that has become an error. */
static void rank_diagnostics(document *input) {
    const run_log *findings = &input->past->findings;
    input->ranking =
        grow(input->ranking, &input->ranking_capacity, findings->diagnostic_count, sizeof(size_t));
    input->ranked_count = 0;
    for (size_t index = 0; index < findings->diagnostic_count; index++) {
        const logged_diagnostic *added = &findings->diagnostics[index];
        if (verdict_allows(&input->policy, added))
            continue;
        size_t rank = input->ranked_count++;
        for (; rank && outranks(added, document_diagnostic(input, rank - 1)); rank--)
            input->ranking[rank] = input->ranking[rank - 1];
        input->ranking[rank] = index;
    }
}

static void catch_up(document *input) {
    history_play(input->past);
    history_settle(input->past, !input->parser);
    rank_diagnostics(input);
}

static document *index_or_close(document *input, bool loaded, epd_error *error) {
    if (loaded && verdict_read_policy(input->options.args, &input->policy, error))
        input->run = session_open_from(input->options.args, &input->traffic, error);
    if (!input->run) {
        document_close(input);
        return NULL;
    }
    input->past = history_open(&input->traffic, session_device(input->run), HISTORY_BUDGET);
    catch_up(input);
    return input;
}

static void add_source(document *input, const char *path) {
    if (path)
        input->sources[input->source_count++] = duplicate(path);
}

/* A file that a trace names is looked for beside the trace first. */
static void add_source_beside(document *input, const char *name) {
    if (!name)
        return;
    const char *path = input->origin.name;
    char *near = formatted("%.*s%s", (int)(base_name(path) - path), path, name);
    struct stat entry;
    add_source(input, stat(near, &entry) == 0 ? near : name);
    free(near);
}

static void list_sources(document *input) {
    add_source(input, origin_path(&input->origin));
    add_source(input, arguments_value(input->options.args, "panel"));
    add_source(input, arguments_value(input->options.args, "chip"));
    add_source(input, arguments_value(input->options.args, "otp"));
    add_source_beside(input, input->traffic.panel);
    add_source_beside(input, input->traffic.chip);
}

static bool read_traffic(document *input, epd_error *error) {
    const char *path = origin_path(&input->origin);
    if (path)
        return input_load_from(path, input->options.args, &input->traffic, error);
    source_file *source = origin_open(&input->origin, error);
    bool ok = source && input_read_from(source, input->options.args, &input->traffic, error);
    source_close(source);
    return ok;
}

document *document_open(settings options, input_origin origin, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->options = options;
    input->origin = origin;
    bool loaded = read_traffic(input, error);
    list_sources(input);
    return index_or_close(input, loaded, error);
}

document *document_open_live(settings options, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->options = options;
    input->live = true;
    trace_init(&input->traffic, "standard input");
    input->parser = spi_parser_open(&input->traffic);
    return index_or_close(input, true, error);
}

static void stop_growing(document *input) {
    if (input->parser)
        spi_parser_close(input->parser);
    input->parser = NULL;
}

void document_close(document *input) {
    if (!input)
        return;
    stop_growing(input);
    history_close(input->past);
    session_abandon(input->run);
    trace_free(&input->traffic);
    free(input->ranking);
    for (size_t i = 0; i < input->source_count; i++)
        free(input->sources[i]);
    origin_free(&input->origin);
    settings_free(&input->options);
    free(input);
}

bool document_extend(document *input, char *text, bool last, epd_error *error) {
    if (!input->parser)
        return true;
    bool ok = true;
    while (ok && text && *text) {
        char *line = strsep(&text, "\n");
        size_t size = strlen(line);
        if (size && line[size - 1] == '\r')
            line[size - 1] = '\0';
        ok = spi_parser_line(input->parser, line, ++input->lines, error);
    }
    if (last || !ok)
        stop_growing(input);
    catch_up(input);
    return ok;
}

int document_finish(document *input) {
    epd_error error;
    session *run = input->run;
    if (!export_all(input->options.args, &input->traffic, session_device(run), session_style(run),
                    &error))
        return complain(&error);
    input->run = NULL;
    session_play(run);
    return session_close(run);
}
