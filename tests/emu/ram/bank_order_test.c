/* The order of the banks, as DarkZeros/LightInk saw it on an SSD1681, and against each feature that
 * reaches a bank. */
#include <criterion/criterion.h>

#include "support/rig.h"

enum { IN_BW = 0xf0, IN_RED = 0x0f };

/* The planes differ, so their first bytes tell the order. */
static epd_device *marked(void) {
    epd_device *device = rig_open("{'chip': 'ssd1681', 'width': 8, 'height': 8}");
    rig_send(device, "1a 19 00; 24 %x; 26 %x; 4e 00", IN_BW, IN_RED);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 20);
    return device;
}

static epd_device *swapped(void) {
    epd_device *device = marked();
    rig_run(device, "22 cc; 20");
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 0, 0), IN_RED);
    return device;
}

static bool is_swapped(const epd_device *device) {
    return rig_ram(device, EPD_PLANE_BW, 0, 0) == IN_RED;
}

Test(bank_order, each_sequence_toggles_restores_or_leaves_it) {
    const struct {
        int sequence;
        bool from_home, from_swapped;
    } cases[] = {
        {0xdc, true, false},  {0xcc, true, false},  {0xd8, true, false},  {0x98, true, false},
        {0xff, true, false},  {0xd4, false, false}, {0xc4, false, false}, {0xd0, false, false},
        {0xb1, false, false}, {0xc0, false, true},  {0x03, false, true},  {0x88, false, true},
        {0xf8, false, true}, /* a guess, on which one driver depends */
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        RIG_DEVICE *home = marked();
        RIG_DEVICE *away = swapped();
        rig_run(home, "22 %x; 20", cases[index].sequence);
        rig_run(away, "22 %x; 20", cases[index].sequence);
        cr_expect_eq(is_swapped(home), cases[index].from_home, "%x", cases[index].sequence);
        cr_expect_eq(is_swapped(away), cases[index].from_swapped, "%x", cases[index].sequence);
    }
}

Test(bank_order, with_ping_pong_turned_off_mode_2_uses_and_restores_the_home_order) {
    RIG_DEVICE *displaying = swapped();
    RIG_DEVICE *loading = swapped();
    rig_run(displaying, "37 00 aa aa 00 00 00; 22 cc; 20");
    rig_run(loading, "37 00 aa aa 00 00 00; 22 d8; 20");
    cr_expect_eq(epd_get_pixel(displaying, 0, 0).row, 1);
    cr_expect(!is_swapped(displaying) && !is_swapped(loading));
}

Test(bank_order, an_interrupted_update_does_not_swap) {
    RIG_DEVICE *device = marked();
    rig_send(device, "22 cf; 20");
    rig_delay(device, 200);
    cr_assert_eq(epd_get_status(device).stage, EPD_STAGE_DISPLAY);
    rig_send(device, "reset");
    cr_expect_str_eq(rig_read(device, 0x27, 2), "00 f0");
}

Test(bank_order, a_write_that_spans_the_swap_goes_on_in_the_other_bank) {
    RIG_DEVICE *device = marked();
    rig_send(device, "22 cc; 20; 24 11 22");
    epd_data(device, epd_get_status(device).busy_until + EPD_MS, 0x33);
    cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 0, 0), 0x33);
    rig_send(device, "22 cc; 20; 4e 04; 24 44 55; wait");
    epd_data(device, epd_now(device), 0x66);
    cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 4, 0), 0x66);
    cr_expect_eq(rig_ram(device, EPD_PLANE_RED, 5, 0), 0x55);
}

Test(bank_order, fills_follow_it) {
    RIG_DEVICE *device = swapped();
    rig_run(device, "47 f7");
    cr_expect(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0xff);
    cr_expect(rig_ram(device, EPD_PLANE_RED, 0, 0) == IN_BW);
    rig_run(device, "46 77");
    cr_expect(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0xff);
    cr_expect(rig_ram(device, EPD_PLANE_RED, 0, 0) == 0x00);
}

Test(bank_order, reads_follow_it) {
    RIG_DEVICE *device = swapped();
    cr_expect_str_eq(rig_read(device, 0x27, 2), "00 0f");
    rig_send(device, "41 01");
    cr_expect_str_eq(rig_read(device, 0x27, 2), "00 f0");
}

Test(bank_order, plane_options_follow_it) {
    RIG_DEVICE *device = swapped();
    rig_run(device, "21 40; 22 cc; 20"); /* the old plane, which now holds IN_BW, is bypassed */
    cr_expect_eq(epd_get_pixel(device, 0, 0).row, 0);
    cr_expect_eq(epd_get_pixel(device, 4, 0).row, 1);
}

Test(bank_order, the_copy_of_the_otp_follows_it) {
    RIG_DEVICE *device = swapped();
    rig_run(device, "31");
    const uint8_t *copied = epd_get_ram(device, 0, EPD_PLANE_BW).bytes;
    cr_expect_arr_eq(copied, epd_get_otp(device)->waveforms, 1000);
}

Test(bank_order, assumed_ram_follows_it_and_spares_what_was_written) {
    RIG_DEVICE *device = swapped();
    epd_assume_ram(device, EPD_PLANE_BW, 0xff);
    epd_assume_ram(device, EPD_PLANE_RED, 0x00);
    cr_expect(is_swapped(device) && !epd_get_ram(device, 0, EPD_PLANE_BW).written[1]);
    cr_expect(rig_ram(device, EPD_PLANE_BW, 1, 0) == 0xff);
    cr_expect(rig_ram(device, EPD_PLANE_RED, 1, 0) == 0x00);
}

Test(bank_order, deep_sleep_1_keeps_it_and_deep_sleep_2_does_not) {
    RIG_DEVICE *device = swapped();
    rig_send(device, "10 01; reset");
    cr_expect(epd_get_status(device).banks_swapped);
    rig_send(device, "10 03; reset");
    cr_expect_not(epd_get_status(device).banks_swapped);
}

Test(bank_order, both_chips_of_a_cascade_swap_and_fill) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'chips': 2, 'height': 1}");
    rig_run(device, "47 f7; wait; a4 11; a6 22; 22 ff; 20");
    cr_expect_eq(epd_get_ram(device, 1, EPD_PLANE_BW).bytes[0], 0x22);
    cr_expect_arr_eq(epd_get_ram(device, 1, EPD_PLANE_RED).bytes, "\x11\xff", 2);
}

Test(bank_order, the_ssd1619a_can_extend_ping_pong_to_mode_1) {
    RIG_DEVICE *device = rig_open_small("ssd1619a");
    rig_send(device, "37 00*4 c0");
    rig_show(device);
    cr_expect(epd_get_status(device).banks_swapped);
    rig_send(device, "37 00*4 40");
    rig_show(device);
    cr_expect_not(epd_get_status(device).banks_swapped);
}

Test(bank_order, a_load_alone_leaves_the_ssd1608_as_it_is) {
    RIG_DEVICE *device = rig_open_small("ssd1608");
    rig_show(device);
    rig_run(device, "22 b9; 20; wait; 22 99; 20");
    cr_expect(epd_get_status(device).banks_swapped);
}

Test(bank_order, panel_files_with_otp_lut_swaps_keep_their_order_through_mode_2) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1681', 'height': 1, 'ping_pong': false, 'otp_lut_swaps': true}");
    rig_run(device, "22 ff; 20; wait; 22 99; 20; wait; 32 00; 22 cf; 20");
    cr_expect(epd_get_status(device).banks_swapped);
}
