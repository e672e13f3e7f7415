#include "traffic/trace/trace.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { MAX_NOTES = 200, NOTE_SIZE = 1024 };

void trace_init(trace *traffic, const char *name) {
    *traffic = (trace){.name = duplicate(name), .format = "trace text", .word_bits = 8};
}

void trace_free(trace *traffic) {
    for (size_t i = 0; i < traffic->note_count; i++)
        free(traffic->notes[i]);
    free(traffic->notes);
    free(traffic->name);
    free(traffic->panel);
    free(traffic->chip);
    free(traffic->steps);
    free(traffic->bytes);
    *traffic = (trace){0};
}

bool step_has_words(const trace_step *step) {
    return step->kind == STEP_COMMAND || step->kind == STEP_DATA || step->kind == STEP_READ;
}

const uint8_t *trace_bytes(const trace *traffic, const trace_step *step) {
    return step->has_bytes ? traffic->bytes + step->offset : NULL;
}

epd_time step_start_after(const trace_step *step, epd_time time) {
    return step->time != TRACE_FOLLOWS && step->time > time ? step->time : time;
}

epd_time step_length(const trace_step *step) {
    if (step->kind == STEP_DATA || step->kind == STEP_READ)
        return step->span * step->count;
    return step->kind == STEP_COMMAND || step->kind == STEP_DELAY ? step->span : 0;
}

/* Moves `end` past the step. */
static bool fits_in_time(const trace_step *step, epd_time *end) {
    *end = step_start_after(step, *end);
    uint64_t spans = step_has_words(step) ? step->count : step->kind == STEP_DELAY;
    epd_time length;
    return !__builtin_mul_overflow(step->span, spans, &length) &&
           !__builtin_add_overflow(*end, length, end) && *end <= TRACE_MAX_TIME;
}

static const char *limit_broken_by(const trace *traffic, const trace_step *step, epd_time *end) {
    if (traffic->step_count >= TRACE_MAX_STEPS)
        return "the traffic is past the limit of 4,194,304 steps";
    if (step->has_bytes && step->count > TRACE_MAX_BYTES - traffic->byte_count)
        return "the traffic is past the limit of 256 MiB";
    if (step->kind == STEP_READ && step->count > TRACE_MAX_READ_BYTES - traffic->read_count)
        return "the reads are past the limit of 16 MiB";
    if (!fits_in_time(step, end))
        return "the time is past the limit of 100 years";
    if (step->kind == STEP_TEMPERATURE &&
        !(step->value >= TRACE_MIN_CELSIUS && step->value <= TRACE_MAX_CELSIUS))
        return "the temperature must be from -128 to 127 degrees Celsius";
    if (step->kind == STEP_SUPPLY && !(step->value >= 0 && step->value <= TRACE_MAX_VOLTS))
        return "the supply must be from 0 to 10 V";
    return NULL;
}

static bool continues(const trace_step *last, const trace_step *step) {
    if (last->kind != STEP_DATA || step->kind != STEP_DATA || last->line != step->line ||
        last->span != step->span)
        return false;
    return step->time == TRACE_FOLLOWS ||
           (last->time != TRACE_FOLLOWS && step->time == last->time + last->count * last->span);
}

static void append_bytes(trace *traffic, const uint8_t *bytes, size_t count) {
    traffic->bytes = grow(traffic->bytes, &traffic->byte_capacity, traffic->byte_count + count, 1);
    if (bytes)
        memcpy(traffic->bytes + traffic->byte_count, bytes, count);
    else
        memset(traffic->bytes + traffic->byte_count, 0, count);
    traffic->byte_count += count;
}

bool trace_add(trace *traffic, trace_step step, const uint8_t *bytes, epd_error *error) {
    if (step.kind == STEP_COMMAND)
        step.count = 1;
    if (!step_has_words(&step))
        step.count = 0;
    else if (step.count == 0)
        return true;
    step.has_bytes = step_has_words(&step) && (bytes || step.kind != STEP_READ);
    step.offset = traffic->byte_count;

    epd_time end = traffic->least_end;
    const char *cause = limit_broken_by(traffic, &step, &end);
    if (cause && step.line)
        return fail(error, "%s:%u: %s", traffic->name, step.line, cause);
    if (cause)
        return fail(error, "%s: %s", traffic->name, cause);
    traffic->least_end = end;
    if (step.kind == STEP_READ)
        traffic->read_count += step.count;
    if (step.has_bytes)
        append_bytes(traffic, bytes, step.count);

    if (traffic->step_count && continues(&traffic->steps[traffic->step_count - 1], &step)) {
        traffic->steps[traffic->step_count - 1].count += step.count;
        return true;
    }
    traffic->steps =
        grow(traffic->steps, &traffic->step_capacity, traffic->step_count + 1, sizeof step);
    traffic->steps[traffic->step_count++] = step;
    return true;
}

void trace_note(trace *traffic, const char *format, ...) {
    if (traffic->note_count > MAX_NOTES)
        return;
    char note[NOTE_SIZE] = "further notes are left out";
    va_list values;
    va_start(values, format);
    if (traffic->note_count < MAX_NOTES)
        vsnprintf(note, sizeof note, format, values);
    va_end(values);
    traffic->notes = grow(traffic->notes, &traffic->note_capacity, traffic->note_count + 1,
                          sizeof *traffic->notes);
    traffic->notes[traffic->note_count++] = duplicate(note);
}
