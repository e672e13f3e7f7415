/* Each call that allocates does its work under guard_memory, with its arguments in a struct. */
#include "session/library/epdemu_replay.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "inputs/input.h"
#include "session/session.h"
#include "support/fail.h"

struct epd_trace {
    trace traffic;
    size_t reading_notes; /* how many of its notes the reader made */
};

struct epd_run {
    trace traffic; /* with notes and steps of its own, as playing adds to and overrides them */
    session *played;
    run_result result;
};

typedef struct {
    const void *bytes;
    size_t size;
    const epd_read_options *given;
    epd_trace *result;
    epd_error *error;
} read_call;

static void read_trace(void *context) {
    read_call *call = context;
    const epd_read_options *given = call->given;
    read_options options = {.format = given->format,
                            .channels = {[ROLE_CLOCK] = given->clock,
                                         [ROLE_DATA] = given->data,
                                         [ROLE_CS] = given->cs,
                                         [ROLE_DC] = given->dc,
                                         [ROLE_RESET] = given->reset,
                                         [ROLE_BUSY] = given->busy,
                                         [ROLE_MISO] = given->miso,
                                         [ROLE_POWER] = given->power},
                            .wires = given->wires,
                            .spi_mode =
                                given->has_spi_mode ? SPI_MODE_0 + given->spi_mode : SPI_MODE_ANY,
                            .cs_active = !given->has_cs_active ? CS_ACTIVE_ANY
                                         : given->cs_active    ? CS_ACTIVE_HIGH
                                                               : CS_ACTIVE_LOW,
                            .sample_rate = given->sample_rate,
                            .log_tag = given->log_tag,
                            .progress = given->progress,
                            .progress_context = given->progress_context};
    source_file *source =
        source_from_memory(given->name ? given->name : "input", call->bytes, call->size);
    epd_trace *result = allocate(1, sizeof *result);
    bool ok = input_read(source, &options, &result->traffic, call->error);
    source_close(source);
    result->reading_notes = result->traffic.note_count;
    if (ok)
        call->result = result;
    else
        epd_trace_free(result);
}

epd_trace *epd_trace_read(const void *bytes, size_t size, const epd_read_options *options,
                          epd_error *error) {
    epd_error unheard;
    read_call call = {bytes, size, options ? options : &(epd_read_options){0}, NULL,
                      error ? error : &unheard};
    const epd_read_options *given = call.given;
    if ((given->wires && given->wires != 3 && given->wires != 4) ||
        (given->has_spi_mode && (given->spi_mode < 0 || given->spi_mode > 3)) ||
        !(given->sample_rate >= 0))
        fail(error, "wires takes 3 or 4, spi_mode 0 to 3, and sample_rate a rate in hertz");
    else
        guard_memory(read_trace, &call, error);
    return call.result;
}

void epd_trace_free(epd_trace *input) {
    if (input)
        trace_free(&input->traffic);
    free(input);
}

const char *epd_trace_format(const epd_trace *input) {
    return input->traffic.format;
}

const char *epd_trace_note(const epd_trace *input, size_t index) {
    return index < input->traffic.note_count ? input->traffic.notes[index] : NULL;
}

static void drop_notes_after(trace *traffic, size_t kept) {
    while (traffic->note_count > kept)
        free(traffic->notes[--traffic->note_count]);
}

typedef struct {
    epd_trace *input;
    const char *chip;
    epd_panel *panel;
    epd_error *error;
    bool found;
} find_call;

static void find_panel(void *context) {
    find_call *call = context;
    drop_notes_after(&call->input->traffic, call->input->reading_notes);
    call->found = session_choose_panel(&(device_setup){.chip = call->chip}, &call->input->traffic,
                                       call->panel, call->error);
}

bool epd_trace_find_panel(epd_trace *input, const char *chip, epd_panel *panel, epd_error *error) {
    epd_error unheard;
    find_call call = {input, chip, panel, error ? error : &unheard, false};
    return guard_memory(find_panel, &call, error) && call.found;
}

/* The copy shares the original's bytes and names. */
static trace copy_for_run(const trace *original, size_t notes) {
    trace copy = *original;
    copy.steps = allocate(original->step_count, sizeof *copy.steps);
    if (original->step_count)
        memcpy(copy.steps, original->steps, original->step_count * sizeof *copy.steps);
    copy.notes = NULL;
    copy.note_count = copy.note_capacity = 0;
    for (size_t i = 0; i < notes; i++)
        trace_note(&copy, "%s", original->notes[i]);
    return copy;
}

typedef struct {
    const epd_trace *input;
    const epd_play_options *given;
    epd_run *result;
    epd_error *error;
} play_call;

static bool translate(const epd_play_options *given, session_options *options, epd_error *error) {
    *options = (session_options){.panel = given->panel,
                                 .policy.strict = given->strict,
                                 .device = {.has_celsius = given->has_celsius,
                                            .has_volts = given->has_volts,
                                            .celsius = given->celsius,
                                            .volts = given->volts}};
    if (given->has_celsius &&
        !(given->celsius >= TRACE_MIN_CELSIUS && given->celsius <= TRACE_MAX_CELSIUS))
        return fail(error, "celsius takes %d to %d", TRACE_MIN_CELSIUS, TRACE_MAX_CELSIUS);
    if (given->has_volts && !(given->volts >= 0 && given->volts <= TRACE_MAX_VOLTS))
        return fail(error, "volts takes 0 to %d", TRACE_MAX_VOLTS);
    for (const char *const *name = given->allow; name && *name; name++)
        if (!verdict_allow(&options->policy, *name, error))
            return false;
    return true;
}

static void play_trace(void *context) {
    play_call *call = context;
    const epd_trace *input = call->input;
    session_options options;
    if (!translate(call->given, &options, call->error))
        return;
    epd_run *run = allocate(1, sizeof *run);
    run->traffic = copy_for_run(&input->traffic,
                                options.panel ? input->traffic.note_count : input->reading_notes);
    run->played = session_open(&options, &run->traffic, call->error);
    if (run->played) {
        if (call->given->listener)
            session_listen(run->played, call->given->listener, call->given->listener_context);
        session_play(run->played);
    }
    if (run->played && session_finish(run->played, &run->result, call->error))
        call->result = run;
    else
        epd_run_free(run);
}

epd_run *epd_trace_play(epd_trace *input, const epd_play_options *options, epd_error *error) {
    epd_error unheard;
    play_call call = {input, options ? options : &(epd_play_options){0}, NULL,
                      error ? error : &unheard};
    guard_memory(play_trace, &call, error);
    return call.result;
}

void epd_run_free(epd_run *run) {
    if (!run)
        return;
    session_abandon(run->played);
    drop_notes_after(&run->traffic, 0);
    free(run->traffic.notes);
    free(run->traffic.steps);
    free(run);
}

const epd_device *epd_run_device(const epd_run *run) {
    return run->result.device;
}

bool epd_run_passed(const epd_run *run) {
    return run_passed(&run->result);
}

bool epd_run_finding(const epd_run *run, size_t index, epd_finding *finding) {
    const run_log *log = run->result.log;
    if (index >= log->diagnostic_count)
        return false;
    const logged_diagnostic *entry = &log->diagnostics[index];
    *finding = (epd_finding){.rule = entry->rule,
                             .severity = entry->severity,
                             .fails = verdict_fails(run->result.policy, entry),
                             .time = entry->time,
                             .line = run_log_line(log, entry->origin),
                             .message = entry->message,
                             .advice = entry->advice,
                             .count = entry->count,
                             .pixels = entry->pixels,
                             .box = entry->box};
    return true;
}

bool epd_run_update(const epd_run *run, size_t index, epd_update *update) {
    if (index >= run->result.log->update_count)
        return false;
    *update = run->result.log->updates[index].update;
    return true;
}

typedef struct {
    const run_result *result;
    FILE *stream;
} write_call;

static void put_png(void *context) {
    write_call *call = context;
    image picture = image_of_glass(call->result->device, NULL);
    image_put_png(&picture, call->stream);
    image_free(&picture);
}

static void put_report(void *context) {
    write_call *call = context;
    write_report(call->stream, call->result);
}

static bool write_with(void (*put)(void *), const epd_run *run, FILE *stream, epd_error *error) {
    return guard_memory(put, &(write_call){&run->result, stream}, error) &&
           ((fflush(stream) == 0 && !ferror(stream)) ||
            fail(error, "cannot write: %s", strerror(errno)));
}

bool epd_run_write_png(const epd_run *run, FILE *stream, epd_error *error) {
    return write_with(put_png, run, stream, error);
}

bool epd_run_write_report(const epd_run *run, FILE *stream, epd_error *error) {
    return write_with(put_report, run, stream, error);
}
