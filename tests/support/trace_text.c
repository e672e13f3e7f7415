#include "support/trace_text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "inputs/input.h"
#include "traffic/spi_text/spi_text.h"

extern const input_reader spi_reader;

bool trace_from_text(const void *text, size_t size, trace *traffic, epd_error *error) {
    source_file *source = source_from_memory("test.spi", text, size);
    trace_init(traffic, source->name);
    bool ok = spi_reader.read(source, &(read_options){0}, traffic, error);
    source_close(source);
    return ok;
}

char *trace_to_text(const trace *traffic) {
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    spi_write(stream, traffic);
    fclose(stream);
    return text;
}

typedef struct {
    const trace *traffic;
    size_t step, word;
    epd_time time;
} walk;

/* The step of the next word or action, which happens at `at->time`; NULL at the end. */
static const trace_step *next_action(walk *at, epd_time wait, int *byte) {
    while (at->step < at->traffic->step_count) {
        const trace_step *step = &at->traffic->steps[at->step];
        if (at->word == 0)
            at->time = step_start_after(step, at->time);
        at->time += step->kind == STEP_WAIT ? wait : step->span;
        *byte = step->has_bytes ? trace_bytes(at->traffic, step)[at->word] : -1;
        if (++at->word >= step->count) {
            at->step++;
            at->word = 0;
        }
        if (step->kind != STEP_DELAY)
            return step;
    }
    return NULL;
}

static bool same_settings(const trace *a, const trace *b) {
    return a->word_bits == b->word_bits && a->captured == b->captured && a->untimed == b->untimed &&
           a->dc_unknown == b->dc_unknown && a->reset_unknown == b->reset_unknown &&
           a->starts_late == b->starts_late && a->ends_early == b->ends_early &&
           a->lost_words == b->lost_words && !a->panel == !b->panel && !a->chip == !b->chip &&
           memcmp(&a->write_timing, &b->write_timing, sizeof a->write_timing) == 0 &&
           memcmp(&a->read_timing, &b->read_timing, sizeof a->read_timing) == 0;
}

bool traces_play_alike(const trace *first, const trace *second, epd_time wait) {
    walk a = {.traffic = first}, b = {.traffic = second};
    for (;;) {
        int byte_a = 0, byte_b = 0;
        const trace_step *step_a = next_action(&a, wait, &byte_a);
        const trace_step *step_b = next_action(&b, wait, &byte_b);
        if (!step_a || !step_b)
            return step_a == step_b && a.time == b.time && same_settings(first, second);
        if (step_a->kind != step_b->kind || a.time != b.time || byte_a != byte_b ||
            step_a->pin != step_b->pin || step_a->level != step_b->level ||
            fabs(step_a->value - step_b->value) > 1e-20)
            return false;
    }
}
