#include "traffic/playback/run_log.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { MAX_MESSAGES_PER_RULE = 50 };

void run_log_init(run_log *log, const trace *traffic) {
    *log = (run_log){.traffic = traffic, .real_busy_since = EPD_NEVER};
}

void run_log_free(run_log *log) {
    for (size_t i = 0; i < log->diagnostic_count; i++) {
        free(log->diagnostics[i].message);
        free(log->diagnostics[i].advice);
    }
    free(log->diagnostics);
    free(log->updates);
    free(log->reads);
    free(log->read_bytes);
    run_log_init(log, NULL);
}

const trace_step *run_log_step_at(const run_log *log, uint64_t origin) {
    return log->traffic && origin < log->traffic->step_count ? &log->traffic->steps[origin] : NULL;
}

uint32_t run_log_line(const run_log *log, uint64_t origin) {
    const trace_step *step = run_log_step_at(log, origin);
    return step ? step->line : 0;
}

const trace_step *run_log_cause(const run_log *log, const logged_diagnostic *diagnostic) {
    if (log->played || diagnostic->origin)
        return run_log_step_at(log, diagnostic->origin);
    const trace_step *cause = NULL;
    for (size_t i = 0; log->traffic && i < log->traffic->step_count; i++) {
        const trace_step *step = &log->traffic->steps[i];
        if (step->time != TRACE_FOLLOWS && step->time > diagnostic->time)
            break;
        if ((step->kind == STEP_COMMAND || step->kind == STEP_PIN) &&
            step->time + step->span == diagnostic->time)
            cause = step;
    }
    return cause;
}

/* The entry that `message` repeats; or the rule's last, once it has too many; or NULL. */
static logged_diagnostic *find_alike(run_log *log, const epd_rule *rule, epd_severity severity,
                                     const char *message) {
    size_t others = 0;
    for (size_t i = 0; i < log->diagnostic_count; i++) {
        logged_diagnostic *entry = &log->diagnostics[i];
        if (entry->rule == rule && entry->severity == severity &&
            (strcmp(entry->message, message) == 0 || ++others == MAX_MESSAGES_PER_RULE))
            return entry;
    }
    return NULL;
}

static void drop_diagnostic(run_log *log, size_t index) {
    logged_diagnostic *entry = &log->diagnostics[index];
    free(entry->message);
    free(entry->advice);
    memmove(entry, entry + 1, (--log->diagnostic_count - index) * sizeof *entry);
}

/* The core tells a mistake again, at the same place, when it turns out to do harm. This drops the
 * milder entry, or returns false if `diagnostic` is the milder one. */
static bool keep_the_graver(run_log *log, const epd_diagnostic *diagnostic) {
    epd_severity severity = diagnostic->severity;
    for (size_t i = log->diagnostic_count; i-- > 0;) {
        const logged_diagnostic *entry = &log->diagnostics[i];
        if (entry->rule != diagnostic->rule || entry->origin != diagnostic->origin ||
            entry->time != diagnostic->time)
            continue;
        if (entry->severity > severity)
            return false;
        if (entry->severity < severity && entry->count == 1)
            drop_diagnostic(log, i);
    }
    return true;
}

void run_log_add(run_log *log, const epd_diagnostic *diagnostic) {
    epd_severity severity = diagnostic->severity;
    if (!keep_the_graver(log, diagnostic))
        return;
    logged_diagnostic *alike = find_alike(log, diagnostic->rule, severity, diagnostic->message);
    if (alike) {
        alike->count++;
        return;
    }
    const char *advice = diagnostic->advice ? diagnostic->advice : "";
    log->diagnostics = grow(log->diagnostics, &log->diagnostic_capacity, log->diagnostic_count + 1,
                            sizeof *log->diagnostics);
    log->diagnostics[log->diagnostic_count++] = (logged_diagnostic){
        .rule = diagnostic->rule,
        .severity = severity,
        .time = diagnostic->time,
        .origin = diagnostic->origin,
        .message = duplicate(diagnostic->message),
        .advice = duplicate(advice),
        .pixels = diagnostic->pixels,
        .box = diagnostic->box,
        .count = 1,
    };
}

static bool leads(const logged_diagnostic *a, const logged_diagnostic *b) {
    return a->severity != b->severity ? a->severity > b->severity : a->time < b->time;
}

/* By insertion, since ties must keep their order and the entries are few. */
void run_log_sort(run_log *log) {
    for (size_t i = 1; i < log->diagnostic_count; i++) {
        logged_diagnostic entry = log->diagnostics[i];
        size_t place = i;
        for (; place > 0 && leads(&entry, &log->diagnostics[place - 1]); place--)
            log->diagnostics[place] = log->diagnostics[place - 1];
        log->diagnostics[place] = entry;
    }
}

static void log_read(run_log *log, const epd_event *event) {
    if (!log->reading) {
        log->reads = grow(log->reads, &log->read_capacity, log->read_count + 1, sizeof *log->reads);
        log->reads[log->read_count++] =
            (logged_read){event->code, event->time, event->origin, log->read_byte_count, 0};
        log->reading = true;
    }
    log->read_bytes = grow(log->read_bytes, &log->read_byte_capacity, log->read_byte_count + 1, 1);
    log->read_bytes[log->read_byte_count++] = event->bytes[0];
    log->reads[log->read_count - 1].count++;
}

static void begin_update(run_log *log, const epd_event *event) {
    log->updates =
        grow(log->updates, &log->update_capacity, log->update_count + 1, sizeof *log->updates);
    log->updates[log->update_count++] =
        (logged_update){.update = *event->update, .origin = event->origin};
    log->activated_last = true;
    /* A coarse capture may show BUSY rising within the command's last bit. */
    if (log->real_busy_since != EPD_NEVER && !log->real_busy_update && !event->update->ignored)
        log->real_busy_update = log->update_count;
}

static logged_update *entry_for(run_log *log, const epd_update *update) {
    if (!update || log->update_count == 0)
        return NULL;
    size_t position = update->index - log->updates[0].update.index;
    return position < log->update_count ? &log->updates[position] : NULL;
}

/* An update's own length is known from its first stage until something fits it or cuts it short. */
static void follow_update(run_log *log, const epd_device *device, const epd_event *event) {
    logged_update *entry = entry_for(log, event->update);
    if (entry && event->stage != EPD_STAGE_IDLE && !event->update->fitted)
        entry->own_busy = epd_get_status(device).busy_until - event->update->start;
}

static void end_update(run_log *log, const epd_update *update) {
    logged_update *entry = entry_for(log, update);
    if (!entry)
        return;
    uint8_t sent_sequence = entry->update.sequence;
    entry->update = *update;
    entry->update.sequence = sent_sequence;
}

void run_log_listen(void *context, const epd_device *device, const epd_event *event) {
    run_log *log = context;
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
        log->reading = false;

        log->activated_last &= event->op == EPD_OP_NOP || event->op == EPD_OP_UNKNOWN;
        break;
    case EPD_EVENT_REFUSED:
        log->reading &= event->op == EPD_OP_UNKNOWN;
        break;
    case EPD_EVENT_RESET:
        log->reading = log->activated_last = false;
        log->real_busy_update = 0;
        break;
    case EPD_EVENT_POWER:
    case EPD_EVENT_SLEEP:
        log->real_busy_update = 0; /* BUSY's next fall is not the end of the update */
        break;
    case EPD_EVENT_READ:
        log_read(log, event);
        break;
    case EPD_EVENT_UPDATE_BEGIN:
        begin_update(log, event);
        break;
    case EPD_EVENT_STAGE:
        follow_update(log, device, event);
        break;
    case EPD_EVENT_UPDATE_END:
        end_update(log, event->update);
        break;
    case EPD_EVENT_DIAGNOSTIC:
        run_log_add(log, event->diagnostic);
        break;
    default:
        break;
    }
}

static void log_real_busy(run_log *log, bool level, epd_time time) {
    if (level && log->real_busy_since == EPD_NEVER) {
        log->real_busy_since = time;
        log->real_busy_update = log->activated_last ? log->update_count : 0;
    } else if (!level && log->real_busy_since != EPD_NEVER) {
        logged_update *entry =
            log->real_busy_update ? &log->updates[log->real_busy_update - 1] : NULL;
        if (entry && time > entry->update.start)
            entry->captured_busy = time - entry->update.start;
        log->real_busy_since = EPD_NEVER;
        log->real_busy_update = 0;
    }
}

static void log_wrong_read(run_log *log, const player *cursor) {
    const trace_step *step = run_log_step_at(log, cursor->step - 1);
    const step_facts *facts = &cursor->facts;
    bool real = log->traffic->captured;
    char *message = formatted("byte %zu of the read is %02x, and %s %02x; %zu of its %zu differ%s",
                              facts->first_wrong_word + 1, facts->first_wrong_byte,
                              real ? "the real chip gave" : "the trace expects",
                              trace_bytes(log->traffic, step)[facts->first_wrong_word],
                              facts->wrong_bytes, step->count, facts->wrong_bytes == 1 ? "s" : "");
    const char *advice = real ? "A real panel has its own OTP and temperature; --otp and "
                                "--temperature set ours."
                              : "Check the command before the read, the dummy byte of a RAM read, "
                                "and the temperature and OTP.";
    run_log_add(log, &(epd_diagnostic){.rule = epd_rule_find("read-mismatch"),
                                       .severity = real ? EPD_NOTE : EPD_ERROR,
                                       .time = cursor->step_start,
                                       .origin = cursor->step - 1,
                                       .message = message,
                                       .advice = advice});
    free(message);
}

/* Traffic after the wait shows that the firmware has a timeout. */
static void log_vain_wait(run_log *log, const player *cursor) {
    bool hangs = true;
    for (size_t index = cursor->step; hangs && index < log->traffic->step_count; index++)
        hangs = !step_has_words(&log->traffic->steps[index]) &&
                log->traffic->steps[index].kind != STEP_PIN;
    epd_diagnostic diagnostic = {
        .rule = epd_rule_find("asleep"),
        .severity = hangs ? EPD_ERROR : EPD_WARNING,
        .time = cursor->step_start,
        .origin = cursor->step - 1,
        .message =
            hangs
                ? "BUSY stays high in deep sleep, so the firmware waits here forever"
                : "BUSY stays high in deep sleep, so firmware without a timeout waits here forever",
        .advice = "Do not wait for BUSY after deep sleep (0x10), or pulse RES# first.",
    };
    run_log_add(log, &diagnostic);
}

bool run_log_step(run_log *log, player *cursor, epd_device *device) {
    size_t before = cursor->step;
    log->played = true;
    bool more = player_step(cursor, log->traffic, device);
    if (cursor->step == before)
        return more;
    const trace_step *step = &log->traffic->steps[before];
    if (step->kind == STEP_BUSY_SEEN)
        log_real_busy(log, step->level, cursor->time);
    if (cursor->facts.wrong_bytes)
        log_wrong_read(log, cursor);
    if (cursor->facts.waited_in_vain)
        log_vain_wait(log, cursor);
    if (cursor->facts.implied & IMPLIED_STAGES && log->activated_last)
        log->updates[log->update_count - 1].update.sequence = cursor->facts.sent_sequence;
    log->implied |= cursor->facts.implied;
    log->implied_resets += (cursor->facts.implied & IMPLIED_RESET) != 0;
    return more;
}
