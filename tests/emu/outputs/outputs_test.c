#include <criterion/criterion.h>

#include "support/rig.h"

static int row_on_gate(const epd_device *device, int gate) {
    return epd_get_pixel(device, 0, gate).ram_y;
}

Test(gates, gd_and_sm_give_the_ssd1619a_sheets_pin_table) {
    const int table[][5] = {{0, 0, 1, 0, 150},         {1, 1, 0, 150, 0},
                            {2, 2, 3, 1, 151},         {3, 3, 2, 151, 1},
                            {148, 148, 149, 74, 224},  {149, 149, 148, 224, 74},
                            {150, 150, 151, 75, 225},  {151, 151, 150, 225, 75},
                            {298, 298, 299, 149, 299}, {299, 299, 298, 299, 149}};
    const int scans[] = {0x00, 0x04, 0x02, 0x06};
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a'}");
    for (int column = 0; column < 4; column++) {
        rig_send(device, "01 2b 01 %x", scans[column]);
        for (size_t line = 0; line < sizeof table / sizeof *table; line++)
            cr_expect_eq(row_on_gate(device, table[line][0]), table[line][1 + column],
                         "G%d with scan %d", table[line][0], scans[column]);
    }
}

Test(gates, glass_wired_for_a_split_scan_is_in_order_only_with_sm) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a', 'gate_wiring': 'split'}");
    cr_assert_eq(row_on_gate(device, 1), 2);
    rig_send(device, "01 2b 01 02");
    for (int gate = 0; gate < 300; gate++)
        cr_assert_eq(row_on_gate(device, gate), gate);
}

Test(gates, the_gate_start_example_of_the_ssd1619a_sheet) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a'}");
    rig_send(device, "01 95 00 00");
    cr_assert(row_on_gate(device, 149) == 149 && row_on_gate(device, 150) == -1);
    rig_send(device, "0f 4b 00");
    cr_assert(row_on_gate(device, 74) == -1 && row_on_gate(device, 75) == 75);
    cr_assert(row_on_gate(device, 224) == 224 && row_on_gate(device, 225) == -1);
}

Test(gates, tb_mirrors_the_rows_within_the_gate_count) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 250}");
    rig_send(device, "01 f9 00 01");
    cr_assert(row_on_gate(device, 0) == 249 && row_on_gate(device, 249) == 0);
}

Test(sources, the_ssd1680_can_start_at_s8) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'first_source': 8, 'width': 122}");
    cr_assert_eq(epd_get_pixel(device, 0, 0).ram_x, 8);
    rig_send(device, "21 00 80");
    cr_assert_eq(epd_get_pixel(device, 0, 0).ram_x, 0);
}

Test(sources, the_ssd1685_has_four_centred_widths) {
    const int widths[] = {200, 184, 168, 216};
    for (int mode = 0; mode < 4; mode++) {
        RIG_DEVICE *device = rig_open("{'chip': 'ssd1685', 'height': 1}");
        int first = (216 - widths[mode]) / 2;
        rig_paint(device, EPD_PLANE_BW, 0x00);
        rig_send(device, "21 00 %x", mode << 6);
        rig_show(device);
        for (int x = 0; x < 216; x++)
            cr_assert_eq(rig_is_dark(device, x, 0), x >= first && x < 216 - first);
        cr_assert_eq(epd_get_pixel(device, first, 0).ram_x, 0);
    }
}

Test(sources, the_panel_file_places_and_mirrors_the_glass) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'first_source': 16, 'width': 20, "
                                  "'first_gate': 3, 'height': 5, 'mirror_x': true, "
                                  "'mirror_y': true}");
    rig_paint(device, EPD_PLANE_BW, 0xff);
    rig_counter(device, 2, 3);
    rig_send(device, "24 7f");
    rig_show(device);
    for (int pixel = 0; pixel < 100; pixel++)
        cr_assert_eq(rig_is_dark(device, pixel % 20, pixel / 20), pixel == 99);
}

Test(cascade, the_second_chip_takes_the_high_codes_and_mirrors_its_half) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'chips': 2, 'width': 792, 'height': 2}");
    rig_send(device, "24 7f ff*99; a4 ff*100; ce 01; cf 01 00; a4 7f");
    rig_show(device);
    for (int pixel = 0; pixel < 2 * 792; pixel++)
        cr_assert_eq(rig_is_dark(device, pixel % 792, pixel / 792),
                     pixel == 0 || pixel == 792 + 791 - 8, "pixel %d", pixel);
}

Test(cascade, other_commands_reach_both_chips) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'chips': 2, 'height': 2}");
    rig_send(device, "3c 05; 11 01; 91 02");
    cr_assert_eq(epd_register(device, 1, EPD_OP_BORDER)[0], 0x05);
    cr_assert_eq(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0], 0x01);
    cr_assert_eq(epd_register(device, 1, EPD_OP_ENTRY_MODE)[0], 0x02);
}

Test(border, a_fixed_level_shows_on_its_electrode_during_a_display) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_flat_lut(device, EPD_VSH1, EPD_VSH1, 50);
    rig_send(device, "3c 60; 22 c7; 20");
    cr_assert_eq(epd_border_volts(device), 0);
    rig_delay(device, 500);
    cr_assert_eq(epd_border_volts(device), -15);
}

/* Runs one second with VCOM and every pixel row at these levels. Gives the border's volts in the
 * middle of it. */
static double show_border(epd_device *device, int setting, epd_level vcom, epd_level pixels) {
    epd_waveform waveform = {.groups = 1, .frame_time = {20 * EPD_MS}};
    for (int row = 0; row < EPD_ROWS; row++)
        waveform.rows[row][0] = (epd_group){.level = {row == EPD_ROW_VCOM ? vcom : pixels},
                                            .frames = {50},
                                            .state_runs = {1, 1},
                                            .runs = 1};
    uint8_t set[2 * EPD_MAX_LUT_SIZE];
    cr_assert(epd_waveform_encode(rig_chip(device), &waveform, 1, 100, set, NULL));
    rig_write(device, 0x32, set, epd_lut_size(rig_chip(device)->lut_layout));
    rig_send(device, "3c %x; 22 c7; 20", setting);
    rig_delay(device, 500);
    double volts = epd_border_volts(device);
    epd_wait(device);
    return volts;
}

Test(border, on_the_ssd1683_a_resting_row_gives_it_vcom) {
    RIG_DEVICE *following = rig_open_small("ssd1683");
    RIG_DEVICE *grounded = rig_open_small("ssd1619a");
    cr_expect_eq(show_border(following, 0x01, EPD_VSL, EPD_VSS), -15);
    cr_expect_eq(epd_border(following).darkness, 0);
    cr_expect_eq(show_border(grounded, 0x01, EPD_VSL, EPD_VSS), 0);
    cr_expect_gt(epd_border(grounded).darkness, 0.9);
}

Test(border, on_the_ssd1680_it_is_red_only_with_bit_2) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'ink': 'bwr', 'height': 1}");
    cr_expect_eq(show_border(device, 0x02, EPD_VSS, EPD_VSH2), 0);
    cr_expect_eq(show_border(device, 0x06, EPD_VSS, EPD_VSH2), 5);
    rig_run(device, "3c 02; 22 f7; 20");
    cr_expect_lt(epd_border(device).accent, 0.1);
    rig_run(device, "3c 06; 20");
    cr_expect_gt(epd_border(device).accent, 0.8);
}

Test(sources, those_past_the_chosen_width_show_no_ram) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'height': 1}");
    rig_send(device, "21 00 80");
    cr_expect_eq(epd_get_pixel(device, 167, 0).ram_x, 159);
    cr_expect_eq(epd_get_pixel(device, 168, 0).ram_x, -1);
}

Test(cascade, mirrored_glass_draws_each_pixel_from_the_ram_that_it_names) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'chips': 2, 'width': 32, 'height': 2, "
                                  "'first_source': 4, 'mirror_x': true, 'mirror_y': true}");
    rig_send(device, "01 01 00 01; 24 12 34 56; 26 9a bc de; a4 65 43 21; a6 0f 1e 2d");
    rig_run(device, "22 c7; 20");
    for (int index = 0; index < 32 * 2; index++) {
        epd_pixel pixel = epd_get_pixel(device, index % 32, index / 32);
        cr_expect_eq(pixel.row, 2 * pixel.red_bit + pixel.bw_bit, "pixel %d", index);
    }
    epd_pixel corner = epd_get_pixel(device, 0, 0);
    cr_expect(corner.chip == 1 && corner.ram_x == 4 && corner.ram_y == 0);
}
