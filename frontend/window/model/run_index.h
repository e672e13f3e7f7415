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
    uint64_t count;  /* of data bytes */
    size_t bytes_at; /* of the first few, unless it writes RAM */
    uint32_t line;
    uint8_t kind; /* a traffic_kind */
    uint8_t code;
    bool writes_ram, refused;
} command_span;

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
} update_span;

typedef struct {
    time_span span;
    epd_time whole_end;  /* later than the span's end if it was interrupted */
    epd_time own_length; /* had it not been fitted; discharge frames follow the waveform */
    size_t update, waveform;
} display_stage;

typedef struct {
    span_list commands, stages, busy, updates, displays;
    span_list captured_busy; /* the real chip's; plain time_spans */
    uint8_t *bytes;
    size_t byte_count, byte_capacity;
    epd_waveform *waveforms;
    size_t waveform_count, waveform_capacity;
    bool in_stage, in_busy, in_captured_busy;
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

/* Draws a BUSY that is still high out to `end`. */
void run_index_reach(run_index *log, epd_time end);

run_index_mark run_index_get_mark(const run_index *log);
void run_index_return_to(run_index *log, const run_index_mark *mark);

/* The first DESCRIBED_BYTES of a command's data at most; NULL for a RAM write. */
const uint8_t *run_index_bytes(const run_index *log, const command_span *command);

#endif
