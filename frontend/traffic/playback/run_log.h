/* What happened in a run: its updates, its reads and its diagnostics, with repeats folded. */
#ifndef TRAFFIC_PLAYBACK_RUN_LOG_H
#define TRAFFIC_PLAYBACK_RUN_LOG_H

#include "traffic/playback/player.h"

typedef struct {
    epd_update update;
    uint64_t origin;
    epd_time own_busy;      /* how long it would have taken, had it not been fitted or cut short */
    epd_time captured_busy; /* the real chip's, or 0 if the input does not show its end */
} logged_update;

/* The bytes that were read after one command. */
typedef struct {
    uint8_t command;
    epd_time time;
    uint64_t origin;
    size_t offset, count; /* in the log's `read_bytes` */
} logged_read;

/* The first of `count` alike. */
typedef struct {
    const epd_rule *rule;
    epd_severity severity;
    epd_time time;
    uint64_t origin;
    char *message, *advice;
    uint32_t pixels;
    epd_box box;
    uint64_t count;
} logged_diagnostic;

typedef struct {
    const trace *traffic; /* or NULL */
    logged_update *updates;
    size_t update_count, update_capacity;
    logged_read *reads;
    size_t read_count, read_capacity;
    uint8_t *read_bytes;
    size_t read_byte_count, read_byte_capacity;
    logged_diagnostic *diagnostics;
    size_t diagnostic_count, diagnostic_capacity;
    unsigned implied; /* IMPLIED_ bits */
    size_t implied_resets;

    bool played; /* run_log_step sets the origins; live firmware has none */
    bool reading;
    epd_time real_busy_since; /* or EPD_NEVER */
    size_t real_busy_update;  /* counted from 1; 0 if that BUSY is no update's */
    bool activated_last;      /* no other operation can have begun since the last update */
} run_log;

void run_log_init(run_log *log, const trace *traffic);
void run_log_free(run_log *log);

/* An epd_listener whose context is a run_log. */
void run_log_listen(void *context, const epd_device *device, const epd_event *event);

/* Does player_step, and logs what only the trace knows: the captured BUSY and expected reads. */
bool run_log_step(run_log *log, player *cursor, epd_device *device);

/* Call it once, after the last step and before epd_finish. It notes in `traffic` what was assumed,
 * and raises incomplete-input. If a capture ends before its refresh, the glass gets the picture
 * that is in the RAM. */
void run_log_end(run_log *log, trace *traffic, const player *cursor, epd_device *device);

void run_log_add(run_log *log, const epd_diagnostic *diagnostic);

/* Errors first, and within a severity the earliest cause first. */
void run_log_sort(run_log *log);

/* The step that an origin stands for, or NULL; and its line in the input, or 0. */
const trace_step *run_log_step_at(const run_log *log, uint64_t origin);
uint32_t run_log_line(const run_log *log, uint64_t origin);

/* The step that caused a diagnostic, found by its time if there are no origins; or NULL. */
const trace_step *run_log_cause(const run_log *log, const logged_diagnostic *diagnostic);

#endif
