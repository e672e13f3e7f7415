#include "window/model/document.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "inputs/input.h"
#include "outputs/export/export.h"
#include "support/fail.h"
#include "support/output_file.h"

const logged_diagnostic *document_diagnostic(const document *input, size_t rank) {
    return rank < input->ranked_count ? &input->past->findings.diagnostics[input->ranking[rank]]
                                      : NULL;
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
    if (loaded && verdict_read_policy(input->args, &input->policy, error))
        input->run = session_open_from(input->args, &input->traffic, error);
    if (!input->run) {
        document_close(input);
        return NULL;
    }
    input->past = history_open(&input->traffic, session_device(input->run), HISTORY_BUDGET);
    catch_up(input);
    return input;
}

static bool can_be_reread(const char *path) {
    struct stat entry;
    return strcmp(path, "-") != 0 && stat(path, &entry) == 0 &&
           (S_ISREG(entry.st_mode) || S_ISDIR(entry.st_mode));
}

document *document_open(const arguments *args, const char *path, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->args = args;
    input->path = can_be_reread(path) ? duplicate(path) : NULL;
    return index_or_close(input, input_load_from(path, args, &input->traffic, error), error);
}

document *document_open_live(const arguments *args, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->args = args;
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
    free(input->path);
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
    if (!export_all(input->args, &input->traffic, session_device(run), session_style(run), &error))
        return complain(&error);
    input->run = NULL;
    session_play(run);
    return session_close(run);
}
