#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/trace_text.h"

static void add_random_step(trace *traffic, unsigned *seed) {
    uint8_t bytes[200];
    trace_step step = {.kind = rand_r(seed) % (STEP_VPP + 1), .time = TRACE_FOLLOWS};
    if (rand_r(seed) % 3 == 0)
        step.time = traffic->least_end / 4 * 3 + (epd_time)rand_r(seed) * (rand_r(seed) % 4);
    if (step_has_words(&step) || step.kind == STEP_DELAY)
        step.span = rand_r(seed) % 2 ? TRACE_DEFAULT_WORD_TIME : (epd_time)rand_r(seed) % 5000;
    step.count = 1 + rand_r(seed) % sizeof bytes;
    for (size_t i = 0; i < step.count; i++)
        bytes[i] = i && rand_r(seed) % 4 ? bytes[i - 1] : (uint8_t)rand_r(seed);
    if (step.kind == STEP_PIN)
        step.pin = rand_r(seed) % 2 ? EPD_PIN_RES : EPD_PIN_VCI;
    if (step.kind == STEP_PIN || step.kind == STEP_BUSY_SEEN || step.kind == STEP_VPP)
        step.level = rand_r(seed) % 2;
    if (step.kind == STEP_TEMPERATURE || step.kind == STEP_SUPPLY)
        step.value = rand_r(seed) % 700 / 70.0;
    bool unknown = step.kind == STEP_READ && rand_r(seed) % 2;
    cr_assert(trace_add(traffic, step, unknown ? NULL : bytes, NULL));
}

Test(spi_writer, random_traces_survive_a_round_trip) {
    for (unsigned round = 0; round < 200; round++) {
        unsigned seed = round;
        trace made, read;
        trace_init(&made, "made");
        made.word_bits = 8 + (round & 1);
        made.captured = round & 2;
        made.untimed = round & 4;
        made.reset_unknown = round & 8;
        made.starts_late = round & 16;
        made.dc_unknown = round & 32;
        made.write_timing.cs_hold = round;
        made.read_timing.clock_period = 3 * round;
        for (int i = 0; i < 40; i++)
            add_random_step(&made, &seed);
        char *text = trace_to_text(&made);
        epd_error error;
        cr_assert(trace_from_text(text, strlen(text), &read, &error), "%s", error.message);
        cr_assert(traces_play_alike(&made, &read, 0), "seed %u", round);
        cr_assert(traces_play_alike(&made, &read, EPD_SECOND), "seed %u", round);
        free(text);
        trace_free(&made);
        trace_free(&read);
    }
}

Test(spi_writer, names_and_notes_stay_text) {
    trace made, read;
    trace_init(&made, "made");
    made.panel = duplicate("my panels/#2.json");
    trace_note(&made, "a channel called\nC 12");
    char *text = trace_to_text(&made);
    cr_assert(trace_from_text(text, strlen(text), &read, NULL));
    cr_expect_str_eq(read.panel, made.panel);
    cr_expect_eq(read.step_count, 0);
    free(text);
    trace_free(&made);
    trace_free(&read);
}
