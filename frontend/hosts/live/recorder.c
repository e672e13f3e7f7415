#include "hosts/live/recorder.h"

static void add(recorder *log, trace_step step, const uint8_t *bytes) {
    if (log->traffic && !log->full)
        log->full = !trace_add(log->traffic, step, bytes, &log->problem);
    if (log->stream)
        spi_writer_step(log->stream, &step, bytes);
}

void recorder_words(recorder *log, const wire_words *words, bool busy) {
    static const step_kind kinds[] = {[EPD_WORD_COMMAND] = STEP_COMMAND,
                                      [EPD_WORD_DATA] = STEP_DATA,
                                      [EPD_WORD_READ] = STEP_READ};
    epd_time longest = (words->end - log->end) / words->count;
    trace_step step = {.kind = kinds[words->kind],
                       .span = words->span < longest ? words->span : longest,
                       .count = words->count,
                       .has_bytes = true};
    /* An idle chip takes data alike whenever it comes, and a time on each byte is unreadable. */
    bool idle_data = words->kind == EPD_WORD_DATA && !busy;
    step.time = idle_data && log->in_data ? TRACE_FOLLOWS : words->end - step.span * step.count;
    log->in_data = words->kind != EPD_WORD_READ && !busy;
    log->end = words->end;
    add(log, step, words->bytes);
}

void recorder_pin(recorder *log, epd_time time, epd_pin pin, bool level) {
    log->in_data = false;
    log->end = time;
    add(log, (trace_step){.kind = STEP_PIN, .time = time, .pin = pin, .level = level}, NULL);
}

void recorder_environment(recorder *log, epd_environment environment) {
    add(log, (trace_step){.kind = STEP_TEMPERATURE, .value = environment.celsius}, NULL);
    add(log, (trace_step){.kind = STEP_SUPPLY, .value = environment.vci}, NULL);
}

void recorder_flush(recorder *log, epd_time time) {
    if (!log->stream)
        return;
    if (time > log->end)
        spi_writer_step(log->stream, &(trace_step){.kind = STEP_DELAY, .time = time}, NULL);
    spi_writer_flush(log->stream);
}

void recorder_finish(recorder *log, epd_time time) {
    if (time > log->end)
        add(log, (trace_step){.kind = STEP_DELAY, .time = time}, NULL);
    spi_writer_close(log->stream);
    log->stream = NULL;
}
