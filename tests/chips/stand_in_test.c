#include <criterion/criterion.h>
#include <math.h>

#include "support/rig.h"

Test(stand_in, every_chip_draws_in_both_modes_from_cold_to_hot) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        RIG_DEVICE *fresh = rig_open("{'chip': '%s', 'width': 8, 'first_source': %d, "
                                     "'ping_pong': false}",
                                     chip.name, chip.source_modes[0].first_source);
        for (int celsius = -20; celsius <= 60; celsius += 10) {
            RIG_DEVICE *device = epd_clone(fresh);
            rig_set_celsius(device, celsius);
            rig_send(device, "1a %x 00", celsius & 0xff); /* for a chip with no sensor */
            rig_run(device, "24 3f; 26 3f; 22 f7; 20");
            cr_expect(rig_darkness(device, 0, 0) > 0.9 && rig_darkness(device, 2, 0) < 0.1,
                      "%s at %d", chip.name, celsius);
            rig_run(device, "4e 00 00; 24 5f; 22 ff; 20");
            cr_expect(rig_darkness(device, 1, 0) < 0.2 && rig_darkness(device, 2, 0) > 0.8,
                      "%s at %d, mode 2", chip.name, celsius);
        }
    }
}

Test(stand_in, busy_times_are_those_in_the_panel_file) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'otp': {'full_ms': 3600, 'fast_ms': 1200, "
                                  "'partial_ms': 500}}");
    cr_expect_float_eq(rig_run(device, "22 f7; 20"), 3600, 100);
    cr_expect_float_eq(rig_run(device, "1a 64 00; 22 d7; 20"), 1200, 100);
    cr_expect_float_eq(rig_run(device, "22 fc; 20"), 500, 40);
    rig_set_celsius(device, 0);
    cr_expect_gt(rig_run(device, "22 f7; 20"), 6000);
}

Test(stand_in, full_refreshes_are_dc_balanced) {
    for (int colour = 0; colour < 2; colour++) {
        RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'ink': '%s'}", colour ? "bwr" : "bw");
        rig_run(device, "22 f7; 20");
        for (int row = 0; row < EPD_PIXEL_ROWS; row++)
            cr_expect_lt(fabs(epd_waveform_balance(epd_last_waveform(device), row)), 0.5);
    }
}

static double busy_at(const char *ink, double celsius) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1677', 'height': 1, 'ink': '%s'}", ink);
    rig_set_celsius(device, celsius);
    return rig_run(device, "22 f7; 20");
}

/* Good Display's tables for the GDEQ0426T82, and a red Solum label. */
Test(stand_in, they_lengthen_in_the_cold_as_vendors_do) {
    const double tables[][2] = {{2, 11.9}, {7, 8.2}, {12, 6.63}, {17, 4.78}, {20, 3.54}};
    double room = busy_at("bw", 25);
    for (int band = 0; band < 5; band++)
        cr_expect_float_eq(busy_at("bw", tables[band][0]) / room / (tables[band][1] / 3.54), 1,
                           0.1);
    cr_expect_float_eq(busy_at("bwr", 0) / busy_at("bwr", 20), 59 / 24.0, 0.1);
    cr_expect_float_eq(busy_at("bwr", 40) / busy_at("bwr", 20), 23 / 24.0, 0.05);
}

Test(stand_in, short_times_are_kept_and_still_draw) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1681', 'otp': {'full_ms': 480, 'partial_ms': 200}}");
    cr_expect_float_eq(rig_run(device, "24 0f; 22 f7; 20"), 480, 25);
    cr_expect(rig_darkness(device, 0, 0) > 0.75 && rig_darkness(device, 4, 0) < 0.25);
    cr_expect_float_eq(rig_run(device, "22 fc; 20"), 200, 10);
}

Test(stand_in, the_reset_temperature_has_no_waveform) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        static epd_panel panel;
        cr_assert(epd_panel_open(NULL, chip.name, &panel, NULL));
        cr_expect_gt(epd_otp_search(&chip, &panel.otp, 1, 110), 0, "%s", chip.name);
        cr_expect_leq(epd_otp_search(&chip, &panel.otp, 1, 127), 0, "%s", chip.name);
    }
}

/* As DarkZeros/LightInk saw on a GDEH0154D67. Pixel 0 is white under black planes, pixel 1 black
 * under white ones, and pixels 2 and 3 are black and white as their planes say. */
Test(stand_in, a_partial_update_pushes_pixels_that_stay) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1681', 'height': 1}");
    rig_run(device, "24 9f; 22 f7; 20; wait; 4e 00; 24 5f; 26 5f; 22 ff; 20");
    cr_expect(rig_darkness(device, 0, 0) > 0.15 && rig_darkness(device, 1, 0) > 0.9);
    for (int update = 1; update < 5; update++)
        rig_run(device, "20");
    for (int x = 0; x < 2; x++)
        cr_expect(rig_darkness(device, x, 0) > 0.3 && rig_darkness(device, x, 0) < 0.85, "%d", x);
    cr_expect(rig_darkness(device, 2, 0) > 0.99 && rig_darkness(device, 3, 0) < 0.01);
}

Test(stand_in, red_comes_in_nine_pulses_with_short_white_ones_between) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 1, 'ink': 'bwr'}");
    rig_run(device, "22 f7; 20");
    const epd_waveform *waveform = epd_last_waveform(device);
    int pulses = 0;
    epd_level before = EPD_VSS;
    for (uint64_t frame = 0; frame < epd_waveform_frames(waveform);) {
        epd_waveform_position at = epd_waveform_locate(waveform, 2, frame);
        if (at.level == EPD_VSH2) {
            cr_expect(before == EPD_VSL && at.end_frame - frame >= 20 &&
                      at.end_frame - frame <= 45);
            pulses++;
        }
        before = at.level;
        frame = at.end_frame;
    }
    cr_expect_eq(pulses, 9);
}

Test(stand_in, red_glass_may_have_no_quick_mode_2) {
    const char *chips[] = {"ssd1619a", "ssd1680", "ssd1683"};
    for (int index = 0; index < 6; index++) {
        bool full = index % 2;
        RIG_DEVICE *device = rig_open("{'chip': '%s', 'height': 1, 'ink': 'bwr', 'otp': {'mode_2': "
                                      "'%s'}}",
                                      chips[index / 2], full ? "full" : "none");
        double busy = rig_run(device, "24 ff; 26 00; 22 f7; 20");
        double mode_2 = rig_run(device, "4e 00; 24 7f; 26 40; 22 ff; 20");
        cr_expect(full ? mode_2 == busy : mode_2 < 400, "%s: %g ms", chips[index / 2], mode_2);
        cr_expect_eq(rig_is_dark(device, 0, 0), full);
        cr_expect_eq(epd_get_pixel(device, 1, 0).shade.accent > 0.9, full);
    }
}
