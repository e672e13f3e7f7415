#include "outputs/capture/timeline.h"

#include <stdlib.h>

#include "support/fail.h"
#include "traffic/playback/player.h"
#include "traffic/trace/merge_lines.h"

#define SHORTEST_BIT 4 /* nanoseconds */
#define READ_BIT 500   /* for reads with no stated clock: the chips read at 2.5 MHz at most */
#define SHORTEST_RESET (2 * EPD_US)
#define TAIL (10 * EPD_US)

typedef struct {
    slow_line lines[ROLE_COUNT];
    uint8_t *answers;
    size_t answer_count, answer_capacity;
} chip_outputs;

static bool has_step(const trace *traffic, step_kind kind, epd_pin pin) {
    for (size_t index = 0; index < traffic->step_count; index++)
        if (traffic->steps[index].kind == kind &&
            (kind != STEP_PIN || traffic->steps[index].pin == pin))
            return true;
    return false;
}

/* A step that has a time of its own keeps it if the gap fits before it. */
static bool add_gaps(const trace *traffic, trace *spaced, timeline *bus, epd_error *error) {
    step_kind last = STEP_DELAY;
    bool reads_unclocked = !traffic->captured && traffic->read_timing.clock_period == 0;
    for (size_t index = 0; index < traffic->step_count; index++) {
        trace_step step = traffic->steps[index], gap = {.kind = STEP_DELAY, .time = TRACE_FOLLOWS};
        if (step_has_words(&step)) {
            epd_time bit = step.span / (epd_time)traffic->word_bits;
            if (bit < SHORTEST_BIT)
                bit = TRACE_DEFAULT_WORD_TIME / 8;
            bool slowed = step.kind == STEP_READ && reads_unclocked && bit < READ_BIT;
            bit = slowed ? READ_BIT : bit;
            if (slowed || spaced->word_bits != traffic->word_bits || step.span < 9 * SHORTEST_BIT)
                step.span = bit * (epd_time)spaced->word_bits;
            bus->shortest_bit = bit < bus->shortest_bit ? bit : bus->shortest_bit;
            gap.span = step.kind == STEP_COMMAND || step.kind != last ? gap_before(bit) : 0;
        } else if (step.kind == STEP_PIN) {
            gap.span = SHORTEST_RESET;
        }
        last = step.kind;
        if ((gap.span && !trace_add(spaced, gap, NULL, error)) ||
            !trace_add(spaced, step, trace_bytes(traffic, &traffic->steps[index]), error))
            return false;
    }
    return true;
}

static void record(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    chip_outputs *outputs = context;
    slow_line *busy = &outputs->lines[ROLE_BUSY];
    if (event->kind == EPD_EVENT_BUSY && event->level == level_after(busy, busy->count)) {
        busy->edges = grow(busy->edges, &busy->capacity, busy->count + 1, sizeof(epd_time));
        busy->edges[busy->count++] = event->time;
    } else if (event->kind == EPD_EVENT_READ && outputs->answer_count < outputs->answer_capacity) {
        outputs->answers[outputs->answer_count++] = event->bytes[0];
    }
}

/* Gives each step of `spaced` its time in `timed`, and leaves out those that no line shows. */
static bool play(const trace *spaced, epd_device *device, chip_outputs *outputs, trace *timed,
                 epd_time *end, epd_error *error) {
    player cursor = {0};
    for (size_t index = 0; index < spaced->step_count; index++) {
        trace_step step = spaced->steps[index];
        const uint8_t *bytes = trace_bytes(spaced, &step);
        outputs->answer_count = 0;
        if (step.kind == STEP_READ && !bytes) {
            free(outputs->answers);
            bytes = outputs->answers = allocate(outputs->answer_capacity = step.count, 1);
        }
        if (device)
            player_step(&cursor, spaced, device);
        step.time = device ? cursor.step_start : step_start_after(&step, *end);
        step.line = 0;
        *end = device ? cursor.time : step.time + step_length(&step);
        if ((step_has_words(&step) || step.kind == STEP_PIN || step.kind == STEP_BUSY_SEEN) &&
            !trace_add(timed, step, bytes, error))
            return false;
    }
    if (device)
        *end = epd_wait(device);
    return true;
}

bool timeline_make(const trace *traffic, int word_bits, epd_device *device, timeline *bus,
                   epd_error *error) {
    bool has_real_busy = has_step(traffic, STEP_BUSY_SEEN, 0);
    bool has_emulated_busy = device && !has_real_busy && !traffic->captured;
    *bus = (timeline){.has_reset = !traffic->reset_unknown,
                      .has_busy = has_real_busy || has_emulated_busy,
                      .has_power = has_step(traffic, STEP_PIN, EPD_PIN_VCI),
                      .has_dc = word_bits == 8 && !traffic->dc_unknown,
                      .shortest_bit = EPD_SECOND};
    trace spaced, timed;
    trace_init(&bus->steps, traffic->name);
    trace_init(&timed, traffic->name);
    trace_init(&spaced, traffic->name);
    spaced.word_bits = timed.word_bits = word_bits;
    spaced.captured = traffic->captured;
    spaced.untimed = traffic->untimed;
    spaced.reset_unknown = traffic->reset_unknown;
    spaced.starts_late = traffic->starts_late;
    spaced.ends_early = traffic->ends_early;
    spaced.lost_words = traffic->lost_words;

    chip_outputs outputs = {0};
    if (device)
        epd_listen(device, record, &outputs);
    bool ok =
        add_gaps(traffic, &spaced, bus, error) &&
        play(&spaced, device, &outputs, &timed, &bus->end, error) &&
        merge_slow_lines(&timed, has_emulated_busy ? outputs.lines : NULL, &bus->steps, error);
    if (device)
        epd_listen(device, NULL, NULL);
    bus->end += TAIL + gap_before(bus->shortest_bit);
    slow_line_free(&outputs.lines[ROLE_BUSY]);
    free(outputs.answers);
    trace_free(&spaced);
    trace_free(&timed);
    return ok;
}
