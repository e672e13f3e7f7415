/* LUT loads, as they were seen on real panels. */
#include <criterion/criterion.h>

#include "support/rig.h"

#define ROOM "1a 19 00; "

Test(otp_loads, zeroed_mode_bits_make_mode_1_load_the_partial_waveform_until_a_soft_reset) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_run(device, ROOM "22 99; 20");
    int partial = epd_get_status(device).otp_set;
    rig_run(device, "37 00*10; 22 91; 20");
    cr_expect_eq(epd_get_status(device).otp_set, partial);
    rig_run(device, "10 01; reset; 22 91; 20");
    cr_expect_eq(epd_get_status(device).otp_set, partial);
    rig_run(device, "12; wait; " ROOM "22 91; 20");
    cr_expect_eq(epd_otp_set_mode(epd_get_otp(device), epd_get_status(device).otp_set), 1);
}

Test(otp_loads, a_failed_load_keeps_the_lut_and_the_display_runs_it) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 50);
    rig_send(device, ROOM "37 00*10; 22 dc; 20"); /* no set is for mode 2 now */
    epd_time promised = epd_get_status(device).busy_until;
    cr_expect_eq(epd_wait(device), promised);
    cr_expect_eq(epd_get_status(device).lut_source, EPD_LUT_WRITTEN);
    cr_expect_eq(epd_waveform_frames(epd_last_waveform(device)), 50);
    cr_expect(rig_is_dark(device, 0, 0));
}

Test(otp_loads, a_failed_load_with_no_lut_takes_only_the_analog_start) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    cr_expect_float_eq(rig_run(device, "37 00*10; 22 dc; 20"), 92, 5);
    cr_expect_null(epd_last_waveform(device));
}

Test(otp_loads, busy_is_promised_for_the_set_of_the_temperature_still_to_be_read) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_set_celsius(device, -5);
    rig_send(device, ROOM "22 f7; 20");
    epd_time promised = epd_get_status(device).busy_until;
    cr_expect_eq(epd_wait(device), promised);
}

Test(otp_loads, a_load_replaces_written_voltages) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_run(device, "04 23 8e 0a; 22 b1; 20");
    cr_expect_geq(
        epd_vsh_volts(rig_chip(device), epd_register(device, 0, EPD_OP_SOURCE_VOLTAGE)[0]), 13);
}

Test(otp_loads, reading_the_lut_goes_on_into_the_tail_of_its_set) {
    RIG_DEVICE *newer = rig_open_small("ssd1683");
    RIG_DEVICE *older = rig_open_small("ssd1619a");
    rig_send(newer, "3f 22; 03 17; 04 41 a8 32; 2c 50");
    cr_expect_str_eq(rig_read(newer, 0x33, 234) + 3 * 227, "22 17 41 a8 32 50 00");
    rig_send(older, "03 15; 04 41 a8 32; 3a 30; 3b 0a");
    cr_expect_str_eq(rig_read(older, 0x33, 77) + 3 * 70, "15 41 a8 32 30 0a 00");
}

Test(otp_loads, the_last_set_of_the_otp_is_searched_too) {
    epd_chip chip = rig_chip_named("ssd1683");
    epd_otp otp = {0};
    otp.waveforms[epd_otp_size(&chip) - 1] = 50; /* its range is 0 to 50 C */
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 25), 23);
}

Test(otp_loads, programmed_waveforms_are_no_longer_stand_ins) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_set_vpp(device, true);
    rig_run(device, "22 80; 20; wait; 47 77; wait; 30");
    cr_expect_not(epd_get_otp(device)->stand_in);
}
