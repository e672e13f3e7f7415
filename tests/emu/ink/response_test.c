/* The ink's answer to pulses, against what was measured and what the constants are said to mean. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

#include "epdemu.h"

#define SHARE_63 0.63212

static const epd_shade white = {0, 0}, black = {1, 0}, red = {0, 1};

static epd_ink ink_named(const char *name) {
    static epd_panel panel;
    cr_assert(epd_panel_open(name, NULL, &panel, NULL), "%s", name);
    return panel.ink;
}

static epd_ink ink_with(const char *kind, const char *constants) {
    char json[256];
    snprintf(json, sizeof json, "{\"chip\": \"ssd1680\", \"ink\": \"%s\", \"ink_constants\": {%s}}",
             kind, constants);
    return ink_named(json);
}

/* `runs` times: `white_ms` at -15 V, then `ms` at `volts`. */
static epd_shade pulses(epd_ink ink, epd_shade start, int runs, int white_ms, double volts,
                        int ms) {
    epd_waveform waveform = {.groups = 1, .frame_time = {10 * EPD_MS}};
    waveform.volts = (epd_voltages){.vsh1 = volts, .vsl = -15};
    waveform.rows[0][0] = (epd_group){{EPD_VSL, EPD_VSH1}, {white_ms / 10, ms / 10}, {1, 1}, runs};
    return epd_ink_drive(&ink, 25, &waveform, 0, UINT64_MAX, start);
}

static epd_shade pulse(epd_ink ink, epd_shade start, double volts, int ms) {
    return pulses(ink, start, 1, 0, volts, ms);
}

Test(response, it_starts_slowly_and_ends_slowly_in_both_directions) {
    epd_ink ink = ink_with("bw", "");
    for (int to_white = 0; to_white < 2; to_white++) {
        epd_shade start = to_white ? black : white;
        double volts = to_white ? -15 : 15, steps[3];
        for (int i = 0; i < 3; i++) {
            int ms = (int[]){0, 40, 150}[i];
            steps[i] = fabs(pulse(ink, start, volts, ms + 10).darkness -
                            pulse(ink, start, volts, ms).darkness);
        }
        cr_expect(steps[1] > 1.5 * steps[0] && steps[1] > 3 * steps[2]);
    }
}

Test(response, each_time_is_that_of_63_percent_whatever_the_shape) {
    epd_ink ink =
        ink_with("bwr", "\"response_ms\": 120, \"white_response_ms\": 50, \"steepness\": 6, "
                        "\"midpoint\": 0.7, \"accent_rise_ms\": 2000, \"accent_fall_ms\": 300, "
                        "\"accent_steepness\": 4");
    cr_expect_float_eq(pulse(ink, white, 15, 120).darkness, SHARE_63, 1e-4);
    cr_expect_float_eq(pulse(ink, black, -15, 50).darkness, 1 - SHARE_63, 1e-4);
    cr_expect_float_eq(pulse(ink, white, 5, 2000).accent, SHARE_63, 1e-4);
    cr_expect_float_eq(pulse(ink, white, 4, 2500).accent, SHARE_63, 1e-4);
    cr_expect_float_eq(pulse(ink, red, -15, 300).accent, 1 - SHARE_63, 1e-4);
}

Test(response, times_without_a_steepness_are_of_plain_exponentials) {
    epd_ink ink = ink_with("bwr", "\"response_ms\": 200, \"accent_rise_ms\": 1000");
    cr_expect_float_eq(pulse(ink, white, 15, 40).darkness, 1 - exp(-0.2), 1e-9);
    cr_expect_float_eq(pulse(ink, black, -15, 40).darkness, exp(-0.2), 1e-9);
    cr_expect_float_eq(pulse(ink, white, 3, 300).accent, 1 - exp(-0.3), 1e-9);
    cr_expect_float_eq(pulse(ink, red, 15, 150).accent, exp(-1), 1e-9);
}

Test(response, a_program_may_leave_the_shape_at_zero) {
    epd_ink ink = {.kind = EPD_INK_BWR,
                   .threshold_volts = 3,
                   .response_ms = 90,
                   .accent_min_volts = 2.4,
                   .accent_max_volts = 7,
                   .accent_rise_ms = 450,
                   .accent_fall_ms = 150};
    cr_expect_float_eq(pulse(ink, black, -15, 180).darkness, exp(-2), 1e-9);
    cr_expect_float_eq(pulse(ink, white, 6, 900).accent, 1 - exp(-2), 1e-9);
}

Test(response, two_pulses_do_what_one_of_both_lengths_does) {
    epd_ink ink = ink_with("bwr", "");
    epd_shade twice = pulse(ink, pulse(ink, white, 5, 300), 5, 600),
              once = pulse(ink, white, 5, 900);
    cr_expect_float_eq(twice.darkness, once.darkness, 1e-9);
    cr_expect_float_eq(twice.accent, once.accent, 1e-9);
}

Test(response, red_comes_from_vendors_pulse_trains_and_not_from_one_pulse) {
    epd_ink ink = ink_with("bwr", "");
    for (int tenths = 30; tenths <= 75; tenths += 5) {
        cr_expect_gt(pulses(ink, black, 9, 80, tenths / 10.0, 700).accent, 0.8, "%d", tenths);
        cr_expect_gt(pulses(ink, black, 9, 80, fmax(4, tenths / 10.0), 400).accent, 0.5, "%d",
                     tenths);
        cr_expect_lt(pulses(ink, white, 1, 80, tenths / 10.0, 700).accent, 0.3, "%d", tenths);
    }
    cr_expect_eq(pulses(ink, white, 9, 80, 9, 700).accent, 0);
}

/* The voltages of Pimoroni's yellow waveform. */
Test(response, yellow_glass_turns_yellow_at_3_4_volts_and_black_at_5_4) {
    epd_ink ink = ink_with("bwy", "");
    epd_shade dark = pulses(ink, white, 33, 0, 5.4, 80);
    cr_expect_gt(pulses(ink, white, 33, 0, 3.4, 80).accent, 0.9);
    cr_expect(dark.accent < 0.01 && dark.darkness > 0.9);
}

Test(response, the_hink_needs_all_of_its_red_pulses) {
    epd_ink ink = ink_named("hink-e042a13");
    epd_shade three = pulses(ink, white, 3, 80, 5, 680);
    cr_expect(three.accent < 0.3 && three.darkness > 0.3 && three.darkness < 0.8);
    cr_expect_gt(pulses(ink, white, 10, 80, 5, 680).accent, 0.9);
}

Test(response, the_paper_mono_swings_in_50_ms) {
    epd_ink ink = ink_named("paper-mono");
    cr_expect_gt(pulse(ink, white, 15, 50).darkness, 0.9);
    cr_expect_gt(pulse(ink, white, 5, 300).darkness, 0.9);
    cr_expect_lt(pulse(ink, black, -15, 50).darkness, 0.1);
}
