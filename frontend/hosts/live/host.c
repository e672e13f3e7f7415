/* A live run's beginning and end. host_bus.c has what happens between. */
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/live/host_state.h"
#include "hosts/live/interrupt.h"
#include "support/fail.h"
#include "support/text.h"

#define LONGEST_RUN_SECONDS 1e9
#define MOST_UPDATES 1e9

enum { EXIT_SIGNALLED = 128, MESSAGE_SIZE = 1024 };

const option live_options[] = {
    {"window", NULL, "show the panel in a window while the firmware runs"},
    {"record", "OUT.spi", "write the traffic as a trace"},
    {"fast", NULL, "skip the firmware's sleeps and its waits for BUSY"},
    {"stop-after", "SECONDS", "end the run after this much of the panel's time"},
    {"stop-after-updates", "N", "end the run when this many updates have been displayed"},
    {"three-wire", NULL, "tie BS1 high, for 9-bit words with no D/C# pin"},
    {0}};

static void say(const char *subject, const char *format, va_list values)
    __attribute__((format(printf, 2, 0)));

static void say(const char *subject, const char *format, va_list values) {
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, values);
    fputs("epdemu: ", stderr);
    if (subject) {
        text_print_safe(stderr, subject);
        fputc(' ', stderr);
    }
    text_print_safe(stderr, message);
    fputc('\n', stderr);
}

void live_tell(const live_host *host, const char *format, ...) {
    va_list values;
    va_start(values, format);
    say(host->setup.name, format, values);
    va_end(values);
}

void live_note(const live_host *host, const char *format, ...) {
    if (arguments_has(host->args, "quiet"))
        return;
    va_list values;
    va_start(values, format);
    say(host->setup.name, format, values);
    va_end(values);
}

void live_stop(live_host *host, int status, const char *format, ...) {
    if (host->stopped)
        return;
    host->stopped = true;
    host->status = status;
    if (status != EXIT_DONE) {
        char cause[MESSAGE_SIZE];
        va_list values;
        va_start(values, format);
        vsnprintf(cause, sizeof cause, format, values);
        va_end(values);
        session_fail(host->run, cause);
    }
    if (status == EXIT_DONE && arguments_has(host->args, "quiet"))
        return;
    va_list values;
    va_start(values, format);
    say(NULL, format, values);
    va_end(values);
}

static void hear_event(void *context, const epd_device *device, const epd_event *event) {
    live_host *host = context;
    if (event->kind == EPD_EVENT_UPDATE_END && event->update->displayed)
        host->updates++;
    if (event->kind == EPD_EVENT_DIAGNOSTIC && event->diagnostic->severity == EPD_ERROR)
        host->errors++;
    if (host->listener)
        host->listener(host->listener_context, device, event);
}

void live_listen(live_host *host, epd_listener *listener, void *context) {
    host->listener = listener;
    host->listener_context = context;
}

static void hear_words(void *context, const wire_words *words) {
    live_host *host = context;
    recorder_words(&host->log, words, epd_busy(host->bus.device));
}

static bool read_limits(live_host *host, epd_error *error) {
    double seconds = -1, updates = 0;
    if (!arguments_number(host->args, "stop-after", 0, LONGEST_RUN_SECONDS, &seconds, error) ||
        !arguments_number(host->args, "stop-after-updates", 1, MOST_UPDATES, &updates, error))
        return false;
    if (updates != floor(updates))
        return fail(error, "--stop-after-updates takes a whole number");
    host->time_limit = seconds < 0 ? EPD_NEVER : (epd_time)(seconds * (double)EPD_SECOND);
    host->update_limit = updates > 0 ? (uint64_t)updates : UINT64_MAX;
    return true;
}

/* A panel or chip file is recorded by its whole path, so that the trace replays from anywhere. */
static char *lasting_name(const char *name) {
    if (!name)
        return NULL;
    char *path = strchr(name, '/') || text_ends_with(name, ".json") ? realpath(name, NULL) : NULL;
    return path ? path : duplicate(name);
}

static bool choose_panel(live_host *host, const device_setup *named, epd_panel *panel,
                         epd_error *error) {
    trace *traffic = &host->traffic, *sample = host->setup.sample;
    if (!sample && !named->panel && !named->chip)
        return fail(error, "name the panel with --panel NAME; `epdemu panels` lists them");
    if (!session_choose_panel(named, sample ? sample : traffic, panel, error))
        return false;
    for (size_t i = 0; sample && i < sample->note_count; i++)
        trace_note(traffic, "%s", sample->notes[i]);
    if (!traffic->panel)
        traffic->panel = lasting_name(sample && sample->panel ? sample->panel : named->panel);
    if (!traffic->chip)
        traffic->chip = lasting_name(sample && sample->chip ? sample->chip : named->chip);
    return true;
}

/* Firmware that sent nothing in its trial is still run, on any panel and with no outputs, since
 * what it prints will say why. */
static bool open_blind_session(live_host *host, epd_error *error) {
    host->is_blind = true;
    epd_panel_at(0, &host->panel);
    host->run = session_open(&(session_options){.panel = &host->panel}, &host->traffic, error);
    return host->run != NULL;
}

static bool open_session(live_host *host, epd_error *error) {
    session_options options;
    output_protect(host->setup.name);
    if (!session_options_read(host->args, &options, error))
        return false;
    const trace *sample = host->setup.sample;
    if (sample && !sample->byte_count && !options.device.panel && !options.device.chip)
        return open_blind_session(host, error);
    if (!choose_panel(host, &options.device, &host->panel, error))
        return false;
    options.panel = &host->panel;
    host->run = session_open(&options, &host->traffic, error);
    return host->run != NULL;
}

static bool open_outputs(live_host *host, epd_error *error) {
    if (host->is_blind)
        return true;
    const char *path = arguments_value(host->args, "record");
    if (path && !output_open(&host->recording, path, error))
        return false;
    if (path)
        host->log.traffic = &host->traffic;
    host->has_window = arguments_has(host->args, "window");
    if (!host->has_window)
        return true;
    if (!window_open(&host->window, host->args, session_device(host->run), error))
        return false;
    host->log.stream = spi_writer_open(host->window.stream, &host->traffic);
    return true;
}

static void connect_wires(live_host *host) {
    epd_device *device = session_device(host->run);
    session_listen(host->run, hear_event, host);
    if (arguments_has(host->args, "temperature") || arguments_has(host->args, "supply"))
        recorder_environment(&host->log, epd_get_environment(device));
    /* A state file may have left the chip off or in reset. */
    if (!epd_get_pin(device, EPD_PIN_VCI))
        recorder_pin(&host->log, 0, EPD_PIN_VCI, true);
    if (!epd_get_pin(device, EPD_PIN_RES))
        recorder_pin(&host->log, 0, EPD_PIN_RES, true);
    epd_wires_init(&host->bus, device, arguments_has(host->args, "three-wire"));
    host->bus.timed_by_caller = host->setup.time_source == LIVE_TIME_CALLER;
    host->bus.observe = hear_words;
    host->bus.context = host;
}

live_host *live_open(const arguments *args, live_setup setup, epd_error *error) {
    live_host *host = allocate(1, sizeof *host);
    host->args = args;
    host->setup = setup;
    host->setup.fast |= arguments_has(args, "fast");
    trace_init(&host->traffic, setup.name);
    host->traffic.format = "live run";
    host->traffic.word_bits = arguments_has(args, "three-wire") ? 9 : 8;
    interrupts_catch();
    if (!read_limits(host, error) || !open_session(host, error) || !open_outputs(host, error)) {
        live_abandon(host);
        return NULL;
    }
    connect_wires(host);
    host->clock = pace_begin();
    return host;
}

static void release(live_host *host, bool linger) {
    spi_writer_close(host->log.stream);
    window_close(&host->window, linger);
    interrupts_release();
    trace_free(&host->traffic);
}

void live_abandon(live_host *host) {
    if (host->recording.stream)
        output_abandon(&host->recording);
    if (host->run)
        session_abandon(host->run);
    release(host, false);
    free(host);
}

static void explain_silence(const live_host *host) {
    if (host->bus.words)
        return;
    if (host->bus.deselected_bytes)
        live_tell(host, "sent %llu bytes over SPI, all while the panel's CS# was high",
                  (unsigned long long)host->bus.deselected_bytes);
    else
        live_tell(host, "sent nothing to the panel");
}

static int write_recording(live_host *host) {
    epd_error error;
    host->traffic.write_timing = host->bus.timing[0];
    host->traffic.read_timing = host->bus.timing[1];
    host->traffic.word_bits = host->bus.level[EPD_PIN_BS1] ? 9 : 8;
    if (!host->recording.stream)
        return EXIT_DONE;
    spi_write(host->recording.stream, &host->traffic);
    return output_commit(&host->recording, &error) ? EXIT_DONE : complain(&error);
}

static int worse(int status, int other) {
    return other > status ? other : status;
}

static int close_blind(live_host *host, int firmware_status) {
    live_tell(host, "sent no traffic to tell the panel from; name it with --panel ('epdemu panels' "
                    "lists them)");
    live_abandon(host);
    return firmware_status ? firmware_status : EXIT_UNUSABLE;
}

int live_close(live_host *host, int firmware_status) {
    if (host->is_blind)
        return close_blind(host, firmware_status);
    interruptions interrupted = interrupts_so_far();
    live_tend(host);
    host->listener = NULL;
    recorder_finish(&host->log, host->bus.now);
    if (host->window.stream)
        fflush(host->window.stream);
    explain_silence(host);
    if (interrupted.count)
        session_fail(host->run, "the run was interrupted");
    else if (firmware_status)
        session_fail(host->run, "the firmware failed or crashed");
    else if (!host->status && epd_wires_futile_wait(&host->bus, true) >= WIRES_TELL_AFTER)
        session_fail(host->run, "the firmware " WIRES_ASLEEP_MESSAGE);
    int status = worse(host->status, write_recording(host));
    status = worse(status, session_conclude(host->run, host->args, stderr));
    if (host->has_window && !interrupted.count && window_is_open(&host->window) &&
        isatty(STDERR_FILENO))
        live_tell(host, "has ended; close the window to finish");
    release(host, true);
    if (host->window.failed)
        status = EXIT_UNUSABLE;
    free(host);
    if (interrupted.count)
        return EXIT_SIGNALLED + interrupted.signal;
    return firmware_status ? firmware_status : status;
}
