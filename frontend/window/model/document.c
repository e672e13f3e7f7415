#include "window/model/document.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/input.h"
#include "outputs/export/export.h"
#include "support/fail.h"
#include "support/platform/system.h"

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

static document *abandon(document *input) {
    document_close(input);
    return NULL;
}

/* The traffic is at fault, and not an option. */
static document *refuse(document *input, const epd_error *error) {
    input->refusal = *error;
    return input->channels.count ? input : abandon(input);
}

/* `panel` is NULL if it has yet to be chosen. */
static document *play_traffic(document *input, const epd_panel *panel, progress_sink progress,
                              epd_error *error) {
    session_options options;
    if (!session_options_read(input->options.args, &options, error))
        return abandon(input);
    epd_panel *chosen = allocate(1, sizeof *chosen);
    bool is_named = options.device.panel || options.device.chip;
    bool readable = !input->traffic.dc_unknown;
    options.panel = panel ? panel : readable ? chosen : NULL;
    bool has_panel =
        panel || !readable || session_choose_panel(&options.device, &input->traffic, chosen, error);
    input->run = has_panel ? session_open(&options, &input->traffic, error) : NULL;
    free(chosen);
    if (!input->run)
        return !readable || (!has_panel && !is_named) ? refuse(input, error) : abandon(input);
    input->policy = options.policy;
    input->past = history_open(&input->traffic, session_device(input->run), HISTORY_BUDGET);
    input->past->progress = progress;
    input->notes_as_read = input->traffic.note_count;
    catch_up(input);
    if (progress.call)
        progress.call(progress.context, NULL, 1);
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
    add_source(input, system_file_facts(near).kind != FILE_MISSING ? near : name);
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

static bool read_traffic(document *input, progress_sink progress, epd_error *error) {
    read_options options;
    if (!read_options_from(input->options.args, &options, error))
        return false;
    options.progress = progress.call;
    options.progress_context = progress.context;
    const char *path = origin_path(&input->origin);
    if (path)
        return input_load_with_channels(path, &options, &input->traffic, &input->channels, error);
    source_file *source = origin_open(&input->origin, error);
    bool ok = source &&
              input_read_with_channels(source, &options, &input->traffic, &input->channels, error);
    source_close(source);
    return ok;
}

document *document_open(settings options, input_origin origin, progress_sink progress,
                        epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->options = options;
    input->origin = origin;
    bool loaded = read_traffic(input, progress, error);
    list_sources(input);
    return loaded ? play_traffic(input, NULL, progress, error) : refuse(input, error);
}

document *document_of_preview(settings options, input_origin origin, trace traffic,
                              const epd_panel *panel, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    *input = (document){options, origin, .traffic = traffic, .is_preview = true};
    free(input->traffic.name);
    input->traffic.name = duplicate(origin.name);
    input->traffic.format = "LUT";
    add_source(input, origin_path(&origin));
    return play_traffic(input, panel, (progress_sink){0}, error);
}

document *document_with_luts(const document *preview, const lut *passes, int count,
                             epd_error *error) {
    const trace *old = &preview->traffic;
    const epd_panel *panel = preview->past->panel;
    int code = epd_op_code(&panel->chip, EPD_OP_WRITE_LUT), written = 0;
    trace traffic;
    trace_init(&traffic, old->name);
    bool is_lut = false;
    for (const trace_step *step = old->steps; step < old->steps + old->step_count; step++) {
        const uint8_t *bytes = trace_bytes(old, step);
        if (is_lut && step->kind == STEP_DATA && step->count <= LUT_SET_SIZE)
            bytes = passes[written++ % count].set;
        is_lut = step->kind == STEP_COMMAND && *bytes == code;
        trace_add(&traffic, *step, bytes, NULL);
    }
    return document_of_preview(settings_copy(&preview->options), origin_copy(&preview->origin),
                               traffic, panel, error);
}

document *document_open_live(settings options, epd_error *error) {
    document *input = allocate(1, sizeof *input);
    input->options = options;
    input->live = true;
    trace_init(&input->traffic, "standard input");
    input->parser = spi_parser_open(&input->traffic);
    return play_traffic(input, NULL, (progress_sink){0}, error);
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
    channel_list_free(&input->channels);
    free(input->ranking);
    for (size_t i = 0; i < input->source_count; i++)
        free(input->sources[i]);
    origin_free(&input->origin);
    settings_free(&input->options);
    free(input);
}

static void name_buttons(document *input, const char *names) {
    input->button_count = 0;
    while (*(names += strspn(names, ", ")) && input->button_count < MOST_BUTTONS) {
        size_t size = strcspn(names, ",");
        snprintf(input->buttons[input->button_count++].text, sizeof(short_text), "%.*s", (int)size,
                 names);
        names += size;
    }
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
        static const char buttons[] = "# buttons:";
        if (strncmp(line, buttons, strlen(buttons)) == 0)
            name_buttons(input, line + strlen(buttons));
        ok = spi_parser_line(input->parser, line, ++input->lines, error);
    }
    if (last || !ok)
        stop_growing(input);
    catch_up(input);
    return ok;
}

/* By a session of its own, which writes nothing else, on a trace with notes of its own. */
bool document_write_report(const document *input, FILE *stream, epd_error *error) {
    trace traffic = input->traffic;
    traffic.notes = NULL;
    traffic.note_count = traffic.note_capacity = 0;
    for (size_t i = 0; i < input->notes_as_read; i++)
        trace_note(&traffic, "%s", input->traffic.notes[i]);
    session_options options = {.panel = input->past->panel, .policy = input->policy};
    session *run = session_open(&options, &traffic, error);
    run_result result;
    if (run) {
        epd_copy(session_device(run), session_device(input->run));
        session_play(run);
    }
    bool ok = run && session_finish(run, &result, error);
    if (ok)
        write_report(stream, &result);
    session_abandon(run);
    trace_free(&(trace){.notes = traffic.notes, .note_count = traffic.note_count});
    return ok;
}

int document_finish(document *input) {
    epd_error error;
    session *run = input->run;
    if (!run)
        return complain(&input->refusal);
    if (!export_all(input->options.args, &input->traffic, session_device(run), session_style(run),
                    &error))
        return complain(&error);
    input->run = NULL;
    while (input->traffic.note_count > input->notes_as_read)
        free(input->traffic.notes[--input->traffic.note_count]);
    session_play(run);
    int status = session_conclude(run, input->options.args, stderr);
    if (!input->is_preview)
        arguments_warn_overridden(input->options.args, stderr);
    return status;
}

bool document_names_channel(const document *input, bus_role role, size_t channel) {
    const listed_channel *line = &input->channels.items[channel];
    const char *named = arguments_value(input->options.args, role_option(role));
    return named && (line->role == role || strcasecmp(named, line->option) == 0);
}
