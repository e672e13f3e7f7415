#include <criterion/criterion.h>

#include "support/rig.h"

/* Each data byte of the SSD1619A sheet's RAM address map, alone, darkens its own eight sources. */
Test(ram, the_address_map_is_that_of_the_ssd1619a_sheet) {
    const struct {
        int data_byte, first_source, gate;
    } examples[] = {{0, 0, 0},    {1, 8, 0},       {49, 392, 0},     {50, 0, 1},
                    {99, 392, 1}, {14950, 0, 299}, {14999, 392, 299}};
    for (size_t index = 0; index < sizeof examples / sizeof *examples; index++) {
        RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a'}");
        int byte = examples[index].data_byte, x = examples[index].first_source;
        rig_send(device, "24 ff*%d 7f ff*%d", byte, 14999 - byte);
        rig_show(device);
        cr_expect(rig_is_dark(device, x, examples[index].gate), "DB%d[7]", byte);
        cr_expect_not(rig_is_dark(device, x + 1, examples[index].gate), "DB%d[6]", byte);
    }
}

Test(ram, all_eight_entry_modes_walk_a_window_as_the_sheets_draw_it) {
    /* Which of six bytes ends up in each cell of a window three wide and two high. */
    const int order[8][6] = {{5, 4, 3, 2, 1, 0}, {3, 4, 5, 0, 1, 2}, {2, 1, 0, 5, 4, 3},
                             {0, 1, 2, 3, 4, 5}, {5, 3, 1, 4, 2, 0}, {1, 3, 5, 0, 2, 4},
                             {4, 2, 0, 5, 3, 1}, {0, 2, 4, 1, 3, 5}};
    const uint8_t palindromes[6] = {0x81, 0x42, 0x24, 0x18, 0xc3, 0x99};
    for (int mode = 0; mode < 8; mode++) {
        RIG_DEVICE *device = rig_open_small("ssd1683");
        int x = mode & 1 ? 4 : 6, y = mode & 2 ? 280 : 281;
        rig_send(device, "11 %x", mode);
        rig_window(device, x, 10 - x, y, 561 - y);
        rig_counter(device, x, y);
        rig_write(device, 0x24, palindromes, 6);
        for (int cell = 0; cell < 6; cell++)
            cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 4 + cell % 3, 280 + cell / 3),
                         palindromes[order[mode][cell]], "mode %d, cell %d", mode, cell);
        epd_ram_view ram = epd_get_ram(device, 0, EPD_PLANE_BW);
        cr_expect(ram.x == x && ram.y == y, "mode %d returns to its start", mode);
    }
}

Test(ram, counting_x_down_mirrors_the_bits_of_a_byte) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_send(device, "11 02; 44 01 00; 4e 01; 24 c1; 4e 01");
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 1, 0), 0x83);
    cr_assert_str_eq(rig_read(device, 0x27, 2), "00 c1");
}

Test(ram, each_bank_has_its_own_counter) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_send(device, "4e 02; 24 01 02; 26 03; 24 04");
    cr_assert_eq(rig_ram(device, EPD_PLANE_RED, 2, 0), 0x03);
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 4, 0), 0x04);
}

Test(ram, a_counter_past_the_window_runs_through_its_whole_field) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_send(device, "44 00 03; 4e 18; 24 11 ee*39 22 00 00 00 33");
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 24, 0), 0x11);
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 0, 0), 0x22);
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 0, 1), 0x33);
    cr_assert_not(epd_get_ram(device, 0, EPD_PLANE_BW).written[25 + 1], "lost bytes land nowhere");
}

Test(ram, a_window_one_past_the_ram_does_not_shear) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_send(device, "44 00 19; 24 00*25 5a");
    cr_assert_eq(rig_ram(device, EPD_PLANE_BW, 0, 1), 0x5a);
}

Test(ram, it_holds_noise_after_power_on) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_paint(device, EPD_PLANE_BW, 0xff);
    rig_power_cycle(device);
    epd_ram_view ram = epd_get_ram(device, 0, EPD_PLANE_BW);
    int ones = 0;
    for (int address = 0; address < 5000; address++)
        ones += __builtin_popcount(ram.bytes[address]) + ram.written[address] * 1000;
    cr_assert(ones > 19000 && ones < 21000, "%d of 40000", ones);
}

static epd_device *with_marked_banks(const char *chip, bool ping_pong) {
    epd_device *device = rig_open("{'chip': '%s', 'height': 8, 'ping_pong': %s}", chip,
                                  ping_pong ? "true" : "false");
    rig_send(device, "24 aa; 26 bb cc");
    return device;
}

static bool swapped(const epd_device *device) {
    return rig_ram(device, EPD_PLANE_BW, 0, 0) == 0xbb;
}

Test(ping_pong, mode_2_swaps_the_banks_and_their_counters) {
    RIG_DEVICE *device = with_marked_banks("ssd1681", true);
    rig_run(device, "22 ff; 20");
    cr_assert(swapped(device));
    cr_assert_eq(epd_get_ram(device, 0, EPD_PLANE_BW).x, 2);
    rig_run(device, "22 99; 20");
    cr_assert_not(swapped(device), "a mode 2 load with no display swaps too");
}

Test(ping_pong, a_panel_can_swap_only_after_showing_an_otp_waveform) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1680', 'height': 8, 'ping_pong': false, 'otp_lut_swaps': true}");
    rig_run(device, "24 aa; 26 bb; 22 f8; 20; wait; 32 00; 22 cc; 20");
    cr_assert_not(swapped(device));
    rig_run(device, "22 fc; 20");
    cr_assert(swapped(device));
}

Test(ping_pong, mode_1_and_a_soft_reset_restore_the_order_but_res_does_not) {
    RIG_DEVICE *device = with_marked_banks("ssd1681", true);
    rig_run(device, "22 ff; 20; wait; reset");
    cr_assert(swapped(device));
    rig_run(device, "22 f7; 20");
    cr_assert_not(swapped(device));
    rig_run(device, "22 ff; 20; wait; 12");
    cr_assert_not(swapped(device));
}

Test(ping_pong, the_display_option_overrides_the_panel) {
    RIG_DEVICE *device = with_marked_banks("ssd1681", false);
    rig_run(device, "22 ff; 20");
    cr_assert_not(swapped(device));
    rig_run(device, "37 00 00 00 00 00 40; 20");
    cr_assert(swapped(device));
}

Test(ping_pong, the_ssd1608_compares_each_picture_with_the_last) {
    RIG_DEVICE *device = rig_open_small("ssd1608");
    rig_run(device, "24 f0; 22 c7; 20; wait; 4e 00; 24 cc; 20");
    const int rows[] = {3, 2, 1, 0};
    for (int x = 0; x < 4; x++)
        cr_expect_eq(epd_get_pixel(device, 2 * x, 0).row, rows[x]);
}

Test(ram, the_counters_start_at_their_reset_values) {
    RIG_DEVICE *device =
        rig_open("{'chip': 'ssd1680', 'reset': {'counter_x': '01', 'counter_y': '27 01'}}");
    rig_run(device, "24 00 00; 12");
    epd_ram_view ram = epd_get_ram(device, 0, EPD_PLANE_RED);
    cr_expect(ram.x == 1 && ram.y == 295);
}
