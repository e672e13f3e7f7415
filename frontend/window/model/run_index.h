/* What happened in a run, and when: the index behind the timeline and the lists. */
#ifndef WINDOW_MODEL_RUN_INDEX_H
#define WINDOW_MODEL_RUN_INDEX_H

#include "traffic/describe/describe.h"
#include "traffic/trace/trace.h"
#include "window/model/span_list.h"

typedef enum {
    TRAFFIC_COMMAND,
    TRAFFIC_STRAY_DATA, /* data with no command before it */
    TRAFFIC_RESET,
    TRAFFIC_POWER_ON,
    TRAFFIC_POWER_OFF
} traffic_kind;

typedef struct {
    time_span span; /* from the last clock edge of its first word to that of its last */
    epd_time word_time;
    uint64_t count;     /* of data bytes */
    size_t bytes_at;    /* of the first few, unless it writes RAM */
    size_t first_words; /* its first word_span */
    uint32_t line;
    uint8_t kind; /* a traffic_kind */
    uint8_t code, op, chips;
    bool writes_ram, refused;
} command_span;

/* The words of one step, which follow each other at an even pace. */
typedef struct {
    time_span span; /* from the start of the first to the end of the last */
    size_t step, command;
    uint64_t first_byte; /* among the command's data */
} word_span;

/* A command that writes or fills the RAM, and the addressing that it began with. */
typedef struct {
    time_span span;
    size_t command;
    int x, y, x_start, x_end, y_start, y_end;
    uint8_t entry_mode;
    uint8_t bank; /* the plane that it would be had the banks never swapped */
} ram_write;

typedef struct {
    time_span span;
    epd_stage stage;
} stage_span;

typedef struct {
    time_span span;
    bool asleep;
} busy_span;

typedef struct {
    time_span span;
    epd_update facts;
    bool partial; /* it drove only the pixels that changed */
} update_span;

typedef struct {
    time_span span;
    epd_time whole_end;  /* later than the span's end if it was interrupted */
    epd_time own_length; /* had it not been fitted; discharge frames follow the waveform */
    size_t update, waveform;
} display_stage;

typedef struct {
    span_list commands, words, ram_writes, stages, busy, updates, displays;
    span_list captured_busy; /* the real chip's; plain time_spans */
    uint8_t *bytes;
    size_t byte_count, byte_capacity;
    epd_waveform *waveforms;
    size_t waveform_count, waveform_capacity;
    bool in_stage, in_busy;
    bool in_captured_busy; /* at the end, so the last one's length is not known */
} run_index;

/* How far an index had got, so that a look ahead can be taken back. */
typedef struct {
    size_t stages, busy, updates, displays, waveforms;
    bool in_stage, in_busy;
} run_index_mark;

void run_index_init(run_index *log);
void run_index_free(run_index *log);

/* Call these around each step, while run_index_listen hears the device. */
void run_index_before_step(run_index *log, const trace *traffic, const trace_step *step,
                           const epd_panel *panel);
void run_index_after_step(run_index *log, const trace_step *step, epd_time time);
void run_index_listen(void *context, const epd_device *device, const epd_event *event);

/* Draws a BUSY that is still high out to `end`, and the real chip's to the end of the input. */
void run_index_reach(run_index *log, epd_time end, epd_time input_end);

run_index_mark run_index_get_mark(const run_index *log);
void run_index_return_to(run_index *log, const run_index_mark *mark);

/* The first DESCRIBED_BYTES of a command's data at most; NULL for a RAM write. */
const uint8_t *run_index_bytes(const run_index *log, const command_span *command);

#endif
