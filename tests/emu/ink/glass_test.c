#include <criterion/criterion.h>
#include <math.h>

#include "support/rig.h"

static double darkness_after(int frames, const char *source_voltage, double celsius) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 1, 'ink_constants': "
                                  "{'residue_per_change': 0}}");
    rig_set_celsius(device, celsius);
    rig_flat_lut(device, EPD_VSH1, EPD_VSH1, frames);
    rig_run(device, "04 %s; 22 c7; 20", source_voltage);
    return rig_darkness(device, 0, 0);
}

Test(ink, the_vendors_pulses_give_light_gray_dark_gray_and_black) {
    cr_expect_float_eq(darkness_after(2, "41", 25), 0.33, 0.1);
    cr_expect(darkness_after(7, "41", 25) > 0.6 && darkness_after(7, "41", 25) < 0.9);
    cr_expect_gt(darkness_after(25, "41", 25), 0.99);
}

Test(ink, five_volts_take_six_times_as_long_as_fifteen) {
    cr_expect_float_eq(darkness_after(18, "a8", 25), darkness_after(3, "41", 25), 0.001);
    cr_expect_eq(darkness_after(200, "94", 25), 0, "3 V is the threshold");
}

Test(ink, each_degree_colder_takes_5_2_percent_longer) {
    cr_expect_float_eq(darkness_after(6, "41", 25 - log(2) / log(1.052)),
                       darkness_after(3, "41", 25), 0.001);
}

Test(ink, ram_reaches_the_glass_only_through_voltage) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_run(device, "22 c7; 20");
    cr_expect_eq(rig_darkness(device, 0, 0), 0, "no LUT");
    rig_set_vci(device, 1.8);
    rig_run(device, "22 f7; 20");
    cr_expect_eq(rig_darkness(device, 0, 0), 0, "the booster does not start");
}

Test(ink, a_four_gray_lut_gives_four_grays) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    /* Phases of 2, 5 and 20 frames, of which the rows take three, two, one and none. */
    rig_run(device, "24 50; 26 30; 32 54 00*11 50 00*11 40 00*35 02 05 00 14 00*80 22*6 00*3; "
                    "22 c7; 20");
    const double bands[][2] = {{0.95, 1}, {0.65, 0.9}, {0.25, 0.45}, {0, 0.01}};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        double darkness = rig_darkness(device, row, 0);
        cr_expect(darkness >= bands[row][0] && darkness <= bands[row][1], "%d: %g", row, darkness);
    }
}

Test(ink, red_and_yellow_glass_show_their_colours) {
    const uint8_t colours[2][9] = {{0, 0, 0, 255, 255, 255, 255, 0, 0},
                                   {0, 0, 0, 255, 255, 255, 255, 255, 0}};
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index / 2, &chip); index++) {
        if (chip.swaps_every_display)
            continue;
        RIG_DEVICE *device =
            rig_open("{'chip': '%s', 'width': 3, 'first_source': %d, 'ink': '%s'}", chip.name,
                     chip.source_modes[0].first_source, index % 2 ? "bwy" : "bwr");
        double busy = rig_run(device, "24 60; 26 20; 22 f7; 20");
        static uint8_t rgb[3 * 3 * 680];
        epd_glass_rgb(device, NULL, rgb);
        for (int at = 0; at < 9; at++)
            cr_expect(abs(rgb[at] - colours[index % 2][at]) < 12, "%s byte %d", chip.name, at);
        cr_expect(busy > 15000 && busy < 26000, "%s: %g ms", chip.name, busy);
    }
}

static void partial_update(epd_device *device, int old, int new) {
    rig_run(device, "4e 00; 26 %x; 24 %x; 22 ff; 20", old, new);
}

Test(ink, a_stale_old_image_leaves_pixels_light_gray) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 1, 'ping_pong': false}");
    partial_update(device, 0xbf, 0x00);
    cr_expect(rig_darkness(device, 0, 0) > 0.9);
    cr_expect(rig_darkness(device, 1, 0) > 0.15 && rig_darkness(device, 1, 0) < 0.3,
              "the old plane says that it is black already");
}

Test(ink, partial_updates_leave_a_ghost_that_a_full_refresh_clears) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 1, 'ping_pong': false}");
    double last = 0;
    for (int round = 0; round < 8; round++) {
        partial_update(device, 0xff, 0x7f);
        partial_update(device, 0x7f, 0xff);
        cr_assert_gt(rig_darkness(device, 0, 0), last);
        last = rig_darkness(device, 0, 0);
    }
    cr_expect(last > 0.1 && last < 0.3, "%g", last);
    cr_expect_eq(rig_darkness(device, 1, 0), 0);
    rig_run(device, "22 f7; 20");
    cr_expect_lt(rig_darkness(device, 0, 0), 0.01);
}

Test(ink, the_picture_fades_only_while_the_analog_is_on) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_run(device, "21 40; 22 f4; 20");
    double fresh = rig_darkness(device, 0, 0);
    rig_delay(device, 10000);
    double faded = rig_darkness(device, 0, 0);
    cr_expect_lt(faded, fresh - 0.03);
    rig_run(device, "22 03; 20");
    rig_delay(device, 1e7);
    cr_expect_eq(rig_darkness(device, 0, 0), faded);
}

Test(ink, with_all_gates_on_a_column_shows_no_picture) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'width': 8, 'height': 2}");
    rig_run(device, "44 00 00; 24 00 80; 21 40; 32 40 00*59 04 00*83 22*6 80 00 00; 22 c7; 20");
    cr_expect_eq(rig_darkness(device, 0, 0), rig_darkness(device, 0, 1));
    cr_expect(rig_darkness(device, 0, 0) > 0.1);
    cr_expect(rig_darkness(device, 0, 0) < rig_darkness(device, 1, 0) - 0.2);
}

Test(ink, the_vcom_row_drives_every_pixel_the_other_way) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_run(device, "32 00*48 80 00*11 20 00*83 22*6 00*3; 22 c7; 20");
    cr_expect(rig_darkness(device, 0, 0) > 0.9 && rig_darkness(device, 63, 31) > 0.9);
}

/* Rows 0 to 3 of 8 are scanned, and only column 0 changes, `updates` times. */
static epd_device *after_band_updates(int updates, const char *constants) {
    epd_device *device = rig_open("{'chip': 'ssd1681', 'width': 8, 'height': 8, 'ping_pong': false,"
                                  " 'ink_constants': {%s}}",
                                  constants);
    rig_run(device, "44 00 00; 24 ff*7 00; 22 f7; 20; wait; 01 03 00 00");
    for (int update = 0; update < updates; update++)
        rig_run(device, "4f 00 00; 26 %x*4; 24 %x*4; 22 ff; 20", update % 2 ? 0x7f : 0xff,
                update % 2 ? 0xff : 0x7f);
    return device;
}

Test(ink, unscanned_rows_turn_gray_most_in_driven_columns) {
    RIG_DEVICE *device = after_band_updates(20, "");
    cr_expect(rig_darkness(device, 0, 6) > 0.25 && rig_darkness(device, 0, 6) <= 0.3);
    cr_expect(rig_darkness(device, 0, 7) < 0.75 && rig_darkness(device, 0, 7) >= 0.7);
    cr_expect(rig_darkness(device, 5, 6) > 0 && rig_darkness(device, 5, 6) < 0.03);
    rig_run(device, "01 07 00 00; 22 f7; 20");
    cr_expect_lt(rig_darkness(device, 0, 6), 0.01);
    RIG_DEVICE *sealed = after_band_updates(4, "'leak_seconds': 0");
    cr_expect_eq(rig_darkness(sealed, 0, 6), 0);
}

/* Without residue, after one frame of 20 ms from the opposite shade. */
static double darkness_after_ending(const char *end_option, epd_level level) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1680', 'height': 1, 'frame_stretch': 1, "
                 "'ink_constants': {'response_ms': 100, 'residue_per_change': 0}}");
    rig_flat_lut(device, level ^ 3, level ^ 3, 60);
    rig_run(device, "22 c7; 20");
    rig_flat_lut(device, level, level, 1);
    rig_run(device, "3f %s; 20", end_option);
    return rig_darkness(device, 0, 0);
}

Test(ink, a_level_that_is_kept_at_the_end_goes_on_driving) {
    cr_expect_float_eq(darkness_after_ending("22", EPD_VSH1), 1 - exp(-0.2), 1e-3);
    cr_expect_float_eq(darkness_after_ending("07", EPD_VSH1), 1 - exp(-0.6), 1e-3);
    cr_expect_float_eq(darkness_after_ending("07", EPD_VSL), exp(-0.28), 1e-3);
}

Test(ink, sources_drive_while_vcom_floats) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_run(device, "32 40*48 c0 00*11 20 00*83 22*6 00*3; 22 c7; 20");
    cr_expect_gt(rig_darkness(device, 0, 0), 0.9);
}

static double unscanned_after_ending(const char *end_option) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1681', 'width': 8, 'height': 8}");
    rig_flat_lut(device, EPD_VSH1, EPD_VSH1, 1);
    rig_run(device, "01 03 00 00; 3f %s; 22 c7; 20", end_option);
    return rig_darkness(device, 0, 7);
}

Test(ink, a_source_that_keeps_its_level_goes_on_fading_unscanned_rows) {
    cr_expect_float_eq(unscanned_after_ending("22"), 0.3 * (1 - exp(-0.02 / 2.4)), 1e-4);
    cr_expect_float_eq(unscanned_after_ending("07"), 0.3 * (1 - exp(-0.12 / 2.4)), 1e-4);
}

static void expect_picture_of_pixels(const epd_device *device, uint8_t *rgb) {
    epd_palette palette = epd_palette_for(EPD_INK_BW, false);
    epd_glass_rgb(device, NULL, rgb);
    for (int at = 0; at < RIG_WIDTH * RIG_HEIGHT; at += 7) {
        uint8_t alone[3];
        epd_shade_rgb(&palette, epd_get_pixel(device, at % RIG_WIDTH, at / RIG_WIDTH).shade, alone);
        cr_assert_leq(abs(rgb[3 * at] - alone[0]), 1, "pixel %d", at);
    }
}

/* Random pictures give each pixel a history of its own. */
Test(ink, the_picture_agrees_with_each_pixel_when_no_two_are_alike) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    static uint8_t rgb[3 * RIG_WIDTH * RIG_HEIGHT], picture[RIG_WIDTH / 8 * RIG_HEIGHT];
    uint64_t seed = 3;
    rig_paint(device, EPD_PLANE_RED, 0xff);
    rig_window(device, 0, RIG_WIDTH / 8 - 1, 0, RIG_HEIGHT - 1);
    for (int update = 0; update < 16; update++) {
        for (size_t at = 0; at < sizeof picture; at++)
            picture[at] = (uint8_t)rig_random(&seed, 256);
        rig_write(device, 0x24, picture, sizeof picture);
        rig_send(device, "22 ff; 20");
        rig_delay(device, 150);
        if (update == 15)
            expect_picture_of_pixels(device, rgb);
        rig_send(device, "wait");
    }
    expect_picture_of_pixels(device, rgb);
    for (int at = 0; at < RIG_WIDTH * RIG_HEIGHT; at++)
        cr_assert_eq(rgb[3 * at] > 127, picture[at / 8] >> (7 - at % 8) & 1, "pixel %d", at);
}

/* The passes take four pixels at a time, and 5 by 7 leaves some over, in the whole and in a column.
 */
Test(ink, each_pixel_of_an_odd_size_is_driven_once) {
    for (int gates = 6; gates <= 7; gates++) {
        RIG_DEVICE *device = rig_open(
            "{'chip': 'ssd1681', 'width': 5, 'height': 7, 'frame_stretch': 1, 'ink_constants': "
            "{'response_ms': 100, 'residue_per_change': 0, 'leak_seconds': 0}}");
        uint8_t rgb[3 * 5 * 7];
        rig_flat_lut(device, EPD_VSH1, EPD_VSH1, 5);
        rig_run(device, "01 %x 00 00; 22 c7; 20", gates - 1);
        epd_glass_rgb(device, NULL, rgb);
        for (int at = 0; at < 3 * 5 * 7; at++)
            cr_assert_eq(rgb[at], at < 3 * 5 * gates ? lround(255 * exp(-1)) : 255, "byte %d", at);
    }
}

Test(ink, a_pixel_that_is_not_driven_keeps_its_shade_exactly) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1681', 'width': 8, 'height': 1, 'ink': 'bwr', 'ink_constants': "
                 "{'steepness': 20, 'midpoint': 1, 'accent_steepness': 20}}");
    for (int frames = 1; frames < 40; frames++) {
        rig_flat_lut(device, EPD_VSH2, EPD_VSH2, 4);
        rig_run(device, "22 c7; 20");
        epd_shade before = epd_get_pixel(device, 0, 0).shade;
        rig_flat_lut(device, EPD_VSS, EPD_VSS, frames);
        rig_run(device, "20");
        epd_shade after = epd_get_pixel(device, 0, 0).shade;
        cr_assert(after.darkness == before.darkness && after.accent == before.accent);
    }
}
