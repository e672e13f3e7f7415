/* Each case is trace text in which the true commands are marked. D/C# is taken away, and must come
 * back. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "support/fail.h"
#include "support/trace_text.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"

#define INIT "C 12 C 01 27 01 00 C 11 03 C 44 00 07 C 45 00 00 0f 00 C 3c 05 C 4e 00 C 4f 00 00 "
#define SHOW " C 22 f7 C 20 C 10 01"

typedef enum { WORDS_ONLY, WITH_TIMING, WITH_FRAMES } evidence;

static trace parsed(const char *text) {
    trace traffic;
    epd_error error;
    cr_assert(trace_from_text(text, strlen(text), &traffic, &error), "%s", error.message);
    return traffic;
}

static uint8_t *command_marks(const trace *traffic) {
    uint8_t *marks = allocate(traffic->byte_count, 1);
    for (size_t index = 0; index < traffic->step_count; index++)
        if (traffic->steps[index].kind == STEP_COMMAND)
            marks[traffic->steps[index].offset] = 1;
    return marks;
}

static bool is_recovered(const char *text, evidence given) {
    trace truth = parsed(text), words;
    trace_init(&words, "words");
    for (size_t index = 0; index < truth.step_count; index++) {
        trace_step step = truth.steps[index];
        step.kind = step_has_words(&step) ? STEP_DATA : step.kind;
        if (step.kind == STEP_DATA || given == WITH_TIMING)
            cr_assert(trace_add(&words, step, trace_bytes(&truth, &step), NULL));
    }
    uint8_t *wanted = command_marks(&truth);
    cr_assert(infer_dc(&words, given == WITH_FRAMES ? wanted : NULL, NULL));
    uint8_t *found = command_marks(&words);
    bool same = !words.dc_unknown && memcmp(found, wanted, truth.byte_count) == 0;
    free(found);
    free(wanted);
    trace_free(&words);
    trace_free(&truth);
    return same;
}

Test(infer_dc, a_plain_session) {
    cr_expect(is_recovered(INIT "C 24 ff*100 00*28" SHOW, WORDS_ONLY));
}

Test(infer_dc, a_picture_ends_with_its_window_and_not_at_bytes_that_look_like_commands) {
    cr_expect(is_recovered(INIT "C 24 ff*60 4e 00 24 ff*65 C 26 00*128" SHOW, WORDS_ONLY));
}

Test(infer_dc, a_lut_may_come_with_its_voltages_or_before_them) {
#define LUT "C 32 80 48 40 00*57 0a 00*83 22*6 00 00 00"
    cr_expect(is_recovered(INIT LUT " 22 17 41 00 32 1c C 24 ff*128" SHOW, WORDS_ONLY));
    cr_expect(is_recovered(INIT LUT " C 3f 22 C 03 17 C 04 41 00 32 C 24 ff*128" SHOW, WORDS_ONLY));
}

Test(infer_dc, a_recording_may_start_inside_a_picture) {
    cr_expect(is_recovered("D 5a*40 ff*200 C 4e 00 C 4f 00 00 C 26 00*128" SHOW, WORDS_ONLY));
    cr_expect(is_recovered("D 5a*40 ff*200 C 26 00*4736" SHOW, WORDS_ONLY));
}

/* By its length alone, 0x3c takes the 0x12 as its parameter. */
Test(infer_dc, a_reset_or_a_wait_shows_where_a_command_starts) {
    const char *after_wait = INIT "C 3c wait C 12 C 24 ff*128" SHOW;
    cr_expect_not(is_recovered(after_wait, WORDS_ONLY));
    cr_expect(is_recovered(after_wait, WITH_TIMING));
    cr_expect(is_recovered(INIT "C 3c reset C 12 C 24 ff*128" SHOW, WITH_TIMING));
    cr_expect(is_recovered(INIT "C 3c busy high busy low C 12 C 24 ff*128" SHOW, WITH_TIMING));
}

Test(infer_dc, a_pause_decides_what_is_otherwise_in_doubt) {
    const char *delayed = INIT "C 1a 19 delay 5ms C 20 C 24 ff*128" SHOW;
    cr_expect_not(is_recovered(delayed, WORDS_ONLY));
    cr_expect(is_recovered(delayed, WITH_TIMING));
}

Test(infer_dc, frames_of_cs_keep_commands_out_of_a_picture) {
    const char *text = INIT "C 24 ff*64 4e 00 4f 00 00 24 ff*128" SHOW " " INIT;
    cr_expect_not(is_recovered(text, WORDS_ONLY));
    cr_expect(is_recovered(text, WITH_FRAMES));
}

Test(infer_dc, a_second_chip_needs_both_an_address_and_a_picture) {
    cr_expect(is_recovered(INIT "C 24 ff*128 C ce 00 C cf 00 00 C a4 ff*128" SHOW, WORDS_ONLY));
    cr_expect(is_recovered(INIT "C 24 ff*128 a4 ff*127" SHOW, WORDS_ONLY));
}

Test(infer_dc, reads_are_marked) {
    trace words = parsed("D 12 01 27 01 00 11 03 3c 05 2f 01 22 f7 20");
    cr_assert(infer_dc(&words, NULL, NULL));
    cr_expect_eq(words.read_count, 1);
    trace_free(&words);
}

Test(infer_dc, noise_is_left_alone) {
    enum { SIZE = 50000 };
    static uint8_t noise[SIZE];
    uint64_t seed = 1;
    for (size_t index = 0; index < SIZE; index++)
        noise[index] = (uint8_t)((seed = seed * 6364136223846793005 + 1442695040888963407) >> 56);
    trace words;
    trace_init(&words, "noise");
    trace_step step = {.kind = STEP_DATA, .time = TRACE_FOLLOWS, .count = SIZE};
    cr_assert(trace_add(&words, step, noise, NULL) && infer_dc(&words, NULL, NULL));
    cr_expect(words.dc_unknown && words.step_count == 1);
    trace_free(&words);
}

Test(family, verdicts) {
    static const struct {
        const char *text;
        traffic_family family;
        bool is_evident, begins_late;
    } cases[] = {
        {INIT, FAMILY_SSD16XX, true, false},
        {"C 12", FAMILY_SSD16XX, false, false},
        {"C 4e 00 C 24 ff*100" SHOW, FAMILY_SSD16XX, true, true},
        {"D ff*9 C 3c 05 C 11 03 C 12", FAMILY_SSD16XX, true, true},
        {"D ff reset " INIT, FAMILY_SSD16XX, true, false},
        {"C 04 C 00 1f C 61 80 01 28 C 13 ff*4736 C 12", FAMILY_ULTRACHIP, false, false},
        {"C ae C d5 C 80 C a8 C 3f C 10 00*1024", FAMILY_OTHER, false, false},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        trace traffic = parsed(cases[index].text);
        family_score score = family_score_of(&traffic);
        cr_expect_eq(family_verdict(&score), cases[index].family, "%s", cases[index].text);
        cr_expect_eq(family_is_evident(&score), cases[index].is_evident, "%s", cases[index].text);
        cr_expect_eq(begins_after_init(&traffic), cases[index].begins_late, "%s",
                     cases[index].text);
        trace_free(&traffic);
    }
}
