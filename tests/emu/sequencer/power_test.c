#include <criterion/criterion.h>

#include "support/rig.h"

/* An update with one second of drive towards black has just been started. */
static epd_device *updating(const char *sequence) {
    epd_device *device = rig_open_small("ssd1681");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 50);
    rig_send(device, "22 %s; 20", sequence);
    return device;
}

static void note_sleep(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    if (event->kind == EPD_EVENT_SLEEP)
        *(epd_event *)context = *event;
}

Test(deep_sleep, sent_during_an_update_it_waits_for_the_picture) {
    const double moments_ms[] = {0, 500, 1150}; /* in the analog's start, the display, its end */
    for (int index = 0; index < 3; index++) {
        RIG_DEVICE *device = updating("c7");
        epd_event sleep = {0};
        epd_time end = epd_get_status(device).busy_until;
        epd_listen(device, note_sleep, &sleep);
        rig_delay(device, moments_ms[index]);
        epd_set_origin(device, 7);
        rig_send(device, "10 01");
        epd_set_origin(device, 8);
        cr_expect_eq(epd_get_status(device).sleep_mode, 0);
        cr_expect_eq(epd_wait(device), end);
        cr_expect(sleep.time == end && sleep.origin == 7 && sleep.count == 1 && sleep.code == 0x10);
        cr_expect(epd_busy(device) && epd_get_status(device).sleep_mode == 1);
        cr_expect_gt(rig_darkness(device, 0, 0), 0.9);
    }
}

Test(deep_sleep, put_off_it_still_turns_the_analog_off_and_loses_the_ram_in_mode_2) {
    RIG_DEVICE *device = updating("c4");
    rig_run(device, "10 03; 24 00");
    epd_data(device, epd_now(device), 0x00);
    cr_expect(!epd_get_status(device).analog_on && !epd_get_status(device).clock_on);
    cr_expect_arr_eq(epd_get_ram(device, 0, EPD_PLANE_BW).written, "\0\0\0", 3);
}

Test(deep_sleep, put_off_it_is_dropped_by_a_reset_or_by_10_00) {
    const char *scripts[] = {"10 01; reset", "10 01; 12", "10 01; 10 00"};
    for (int index = 0; index < 3; index++) {
        RIG_DEVICE *device = updating("c7");
        rig_run(device, "%s", scripts[index]);
        cr_expect_not(epd_busy(device), "%s", scripts[index]);
    }
}

Test(deep_sleep, it_cuts_short_an_activation_that_draws_nothing) {
    RIG_DEVICE *device = updating("c0");
    cr_expect_eq(rig_run(device, "10 01"), 0);
    cr_expect_eq(epd_get_status(device).sleep_mode, 1);
}

Test(analog, starting_it_again_takes_its_time_again_except_on_two_chips) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    cr_expect_float_eq(rig_run(device, "22 c0; 20"), 92, 4);
    cr_expect_float_eq(rig_run(device, "20"), 92, 4);
    const char *others[] = {"ssd1608", "ssd1675b"};
    for (int index = 0; index < 2; index++) {
        RIG_DEVICE *other = rig_open_small(others[index]);
        cr_expect_gt(rig_run(other, "22 c0; 20"), 70);
        cr_expect_lt(rig_run(other, "20"), 1);
    }
}

Test(analog, turning_it_off_takes_time_only_when_it_is_on) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    cr_expect_lt(rig_run(device, "22 83; 20"), 1);
    rig_run(device, "22 c0; 20");
    cr_expect_float_eq(rig_run(device, "22 03; 20"), 142, 4);
}

/* Measured by alesimattia on a Solum 9.7 inch label, in whole milliseconds. */
Test(analog, the_short_stages_of_the_ssd1677_take_their_measured_times) {
    RIG_DEVICE *device = rig_open_small("ssd1677");
    cr_expect_float_eq(rig_run(device, "22 b1; 20"), 3, 0.9);
    cr_expect_float_eq(rig_run(device, "22 99; 20"), 0, 0.9);
    cr_expect_float_eq(rig_run(device, "47 f7"), 8, 0.9);
    rig_run(device, "22 c0; 20");
    cr_expect_float_eq(rig_run(device, "15 04"), 4, 0.9);
    cr_expect_float_eq(rig_run(device, "14 00"), 0, 0.9);
}

static double microamps_over_ten_seconds(epd_device *device) {
    double before = epd_get_status(device).microcoulombs;
    rig_delay(device, 10000);
    return (epd_get_status(device).microcoulombs - before) / 10;
}

Test(charge, a_cascade_has_two_chips_but_one_booster) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'chips': 2, 'height': 1}");
    cr_expect_float_eq(microamps_over_ten_seconds(device), 2 * 25, 1e-6);
    rig_run(device, "22 c0; 20");
    cr_expect_float_eq(microamps_over_ten_seconds(device), 1000 + 25, 1e-6);
    rig_send(device, "10 01");
    cr_expect_float_eq(microamps_over_ten_seconds(device), 2 * 3, 1e-6);
    rig_send(device, "reset; 10 03");
    cr_expect_float_eq(microamps_over_ten_seconds(device), 2 * 1, 1e-6);
    epd_set_pin(device, epd_now(device), EPD_PIN_VCI, false);
    cr_expect_eq(microamps_over_ten_seconds(device), 0);
}

Test(charge, a_display_draws_the_current_of_the_panels_datasheet) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1681", &panel, NULL));
    panel.update_milliamps = 6;
    RIG_DEVICE *device = epd_create(&panel);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 50);
    rig_run(device, "22 c0; 20");
    double before = epd_get_status(device).microcoulombs;
    double milliseconds = rig_run(device, "22 04; 20");
    cr_expect_float_eq(epd_get_status(device).microcoulombs - before, 6 * milliseconds, 1e-6);
}

/* gitdode/thermidity draws about 18 mC for the whole board. */
Test(charge, a_full_refresh_of_a_small_panel_is_near_a_published_figure) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'width': 122, 'height': 250}");
    rig_run(device, "22 f7; 20");
    cr_expect_float_eq(epd_get_status(device).microcoulombs, 18000, 6000);
}
