/* How findings reach a library caller: their places, their order, and across saves and copies. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "scenes.h"
#include "support/witness.h"

Test(telling, a_correct_driver_is_told_nothing) {
    witness *seen = witness_run(PING_PONG, DRAWN
                                "C 24" BOTTOM PARTIAL
                                "C 24" BOTTOM SLEEP INIT BOTH(BOTTOM) "C 24" TOP PARTIAL SLEEP);
    cr_expect_eq(seen->count, 0, "%s", witness_listing(seen));
    witness_close(seen);
}

Test(telling, the_place_is_the_cause_and_the_pixels_are_the_effect) {
    witness *seen = witness_run(RED, INIT "C 21 40 00\nC 24" WHITE "C 26 00*9 18 00*22\n" FULL);
    const testimony *told = witness_gravest(seen, "red-bypassed");
    cr_assert(told);
    cr_expect_eq(told->line, 3);
    cr_expect(told->pixels == 2 && told->marked == 2);
    cr_expect_arr_eq(&told->box, (&(epd_box){11, 2, 2, 1}), sizeof(epd_box));
    witness_close(seen);
}

Test(telling, a_finding_that_was_held_still_has_its_pixels) {
    witness *seen = witness_run(MONO, INIT "C 24 ff*24 " FULL SLEEP);
    const testimony *told = witness_gravest(seen, "unwritten-ram");
    cr_expect(told && told->pixels == 64 && told->box.y == 6 && told->box.height == 2);
    witness_close(seen);
}

Test(telling, a_consequence_is_a_note_until_a_good_full_refresh) {
    witness *seen = witness_open(MONO);
    witness_play(seen, INIT BOTH(TOP) RUN("c7") PARTIAL);
    const testimony *told = witness_gravest(seen, "stale-old-image");
    cr_assert(told && told->severity == EPD_NOTE && strstr(told->text, "the no-lut error"));
    witness_play(seen, FULL BOTH(BOTTOM) PARTIAL);
    cr_expect_eq(witness_gravest(seen, "stale-old-image")->severity, EPD_ERROR);
    witness_close(seen);
}

Test(telling, a_burst_of_one_mistake_is_told_once) {
    witness *seen = witness_open(MONO);
    for (int round = 0; round < 20; round++)
        witness_play(seen, "C 74 54");
    witness_play(seen, SLEEP DRAWN);
    cr_expect_eq(seen->count, 1, "%s", witness_listing(seen));
    witness_play(seen, SLEEP BOTH(TOP) FULL BOTH(TOP) FULL);
    cr_expect_eq(seen->count, 2, "%s", witness_listing(seen));
    witness_close(seen);
}

Test(telling, clearing_both_planes_to_draw_over_the_glass_is_no_mistake) {
    witness *seen = witness_run(
        MONO, DRAWN BOTH(WHITE) SMALL_WINDOW("01", "06") "C 24 00 " PARTIAL "C 26 00 " SMALL_WINDOW(
                  "02", "06") "C 24 00 " PARTIAL SLEEP);
    cr_expect_eq(seen->count, 0, "%s", witness_listing(seen));
    witness_close(seen);
}

static void carry_through_a_state_file(witness *seen) {
    size_t size = epd_state_save(seen->device, NULL, 0);
    uint8_t *bytes = malloc(size);
    cr_assert_eq(epd_state_save(seen->device, bytes, size), size);
    witness_adopt(seen, epd_create(epd_device_panel(seen->device)));
    cr_assert(epd_state_load(seen->device, bytes, size, NULL));
    free(bytes);
}

Test(telling, a_state_file_keeps_what_explains_a_later_mistake) {
    static const struct {
        const char *before, *after, *rule, *says;
    } runs[] = {
        {DRAWN "C 10 03", INIT "C 24" BOTTOM PARTIAL, "unwritten-ram", "lost in deep sleep 2"},
        {INIT BOTH(TOP) GOOD_LUT SLEEP, "reset " FULL, "lut-overwritten", "never used"},
        {DRAWN "C 24" BOTTOM PARTIAL SLEEP, "reset " PARTIAL, "stale-new-image", "go back"},
        {DRAWN "C 24" BOTTOM PARTIAL "C 12 wait", WINDOW "C 24" TOP PARTIAL, "stale-old-image",
         "undid the ping-pong swap"},
    };
    for (size_t index = 0; index < sizeof runs / sizeof *runs; index++) {
        witness *seen = witness_open(PING_PONG);
        witness_play(seen, runs[index].before);
        carry_through_a_state_file(seen);
        witness_play(seen, runs[index].after);
        const testimony *told = witness_gravest(seen, runs[index].rule);
        cr_expect(told && strstr(told->text, runs[index].says), "%s", witness_listing(seen));
        witness_close(seen);
    }
}

Test(telling, a_copy_keeps_a_finding_that_is_held) {
    witness *seen = witness_open(MONO);
    witness_play(seen, INIT "C 4f 02 00 C 24" TOP "C 7f");
    witness_adopt(seen, epd_clone(seen->device));
    cr_expect_eq(seen->count, 0);
    witness_play(seen, FULL);
    cr_expect(witness_gravest(seen, "frame-misaligned"));
    witness_close(seen);
}

static void clock_word(epd_device *device, int bits) {
    epd_time now = epd_now(device);
    epd_set_pin(device, now += EPD_US, EPD_PIN_CS, false);
    for (int bit = 0; bit < bits; bit++) {
        epd_set_pin(device, now += EPD_US, EPD_PIN_SDA, bit > 0); /* 0x7f, the NOP */
        epd_set_pin(device, now += EPD_US, EPD_PIN_SCL, true);
        epd_set_pin(device, now += EPD_US, EPD_PIN_SCL, false);
    }
    epd_set_pin(device, now + EPD_US, EPD_PIN_CS, true);
}

Test(telling, a_cut_word_is_a_warning_and_a_habit_of_them_an_error) {
    witness *seen = witness_open(MONO);
    clock_word(seen->device, 8);
    cr_expect_eq(seen->count, 0, "%s", witness_listing(seen));
    clock_word(seen->device, 5);
    cr_assert_eq(seen->count, 1);
    cr_expect(seen->told[0].severity == EPD_WARNING &&
              strstr(seen->told[0].text, "5 of a word's 8"));
    for (int word = 0; word < 20; word++)
        clock_word(seen->device, 9);
    const testimony *told = witness_gravest(seen, "cut-word");
    cr_expect(told->severity == EPD_ERROR && strstr(told->text, "tie BS1 high"));
    witness_close(seen);
}

Test(telling, traffic_late_in_a_guessed_panels_refresh_is_only_a_warning) {
    for (int tenths = 6; tenths <= 8; tenths += 2) {
        witness *seen = witness_open(MONO);
        epd_panel panel = *epd_device_panel(seen->device);
        panel.guess.glass = true;
        witness_adopt(seen, epd_create(&panel));
        witness_play(seen, INIT BOTH(TOP) START("f7"));
        epd_time start = epd_now(seen->device),
                 length = epd_get_status(seen->device).busy_until - start;
        epd_command(seen->device, start + length * (epd_time)tenths / 10, 0x24);
        epd_data(seen->device, 0, 0x55);
        epd_finish(seen->device);
        cr_expect_eq(witness_gravest(seen, "while-busy")->severity,
                     tenths == 6 ? EPD_ERROR : EPD_WARNING);
        witness_close(seen);
    }
}

Test(telling, an_absent_sensor_is_a_warning_even_if_it_is_chosen) {
    witness *seen = witness_open(MONO);
    epd_environment environment = epd_get_environment(seen->device);
    environment.external_sensor = false;
    epd_set_environment(seen->device, 0, environment);
    witness_play(seen, INIT RUN("b1"));
    cr_expect_eq(seen->count, 0, "%s", witness_listing(seen));
    witness_play(seen, "C 18 48 " RUN("b1"));
    cr_expect_eq(witness_gravest(seen, "external-sensor")->severity, EPD_WARNING);
    witness_close(seen);
}

/* A clean partial update lets the next skip the pass over the pixels. */
Test(telling, a_stale_old_plane_is_seen_after_clean_partial_updates) {
    static const char *const endings[] = {"C 24" TOP "C 26" TOP, "C 21 80 00 C 24" STRIPES,
                                          "C 01 07 00 01 C 24" BOTTOM};
    for (size_t index = 0; index < sizeof endings / sizeof *endings; index++) {
        witness *seen = witness_open(MONO);
        witness_play(seen, INIT "C 01 07 00 00 " BOTH(TOP) FULL PARTIAL "C 24" BOTTOM PARTIAL
                                                                        "C 26" BOTTOM PARTIAL);
        cr_expect_eq(seen->count, 0, "%s", witness_listing(seen));
        witness_play(seen, endings[index]);
        witness_play(seen, PARTIAL);
        cr_expect(witness_gravest(seen, "stale-old-image"), "ending %zu", index);
        witness_close(seen);
    }
}
