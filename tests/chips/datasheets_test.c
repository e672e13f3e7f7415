/* Where the chips differ, with the values of each one's own datasheet. */
#include <criterion/criterion.h>
#include <string.h>

#include "support/rig.h"

/* The set that a one-phase waveform with this frame rate and these voltages is encoded as. */
static const uint8_t *encoded(const char *name, double hertz, epd_voltages volts) {
    static uint8_t set[2 * EPD_MAX_LUT_SIZE];
    epd_chip chip = rig_chip_named(name);
    epd_waveform waveform = {.groups = 1, .frame_time = {(epd_time)(1e9 / hertz)}, .volts = volts};
    for (int row = 0; row < EPD_ROWS; row++)
        waveform.rows[row][0] = (epd_group){.frames = {1}, .state_runs = {1, 1}, .runs = 1};
    cr_assert(epd_waveform_encode(&chip, &waveform, 1, chip.gates, set, NULL));
    return set;
}

/* The three bytes of 04 in such a set. */
static const uint8_t *source_codes(const char *name, epd_voltages volts) {
    epd_chip chip = rig_chip_named(name);
    size_t before = chip.set_tail[0] == EPD_OP_END_OPTION ? 2 : 1;
    return encoded(name, 50, volts) + epd_lut_size(chip.lut_layout) + before;
}

Test(datasheets, the_ssd1683_has_no_frame_rate_above_125_hz) {
    epd_chip narrow = rig_chip_named("ssd1683"), wide = rig_chip_named("ssd1685");
    for (int code = 0; code < 16; code++) {
        cr_expect_eq(epd_frame_rate_is_documented(&narrow, code),
                     (code >= 1 && code <= 5) || (code >= 9 && code <= 12));
        cr_expect_eq(epd_frame_rate_is_documented(&wide, code), code != 0);
    }
    cr_expect_eq(
        epd_lut_frame_rate_code(EPD_LUT_227, encoded("ssd1683", 200, (epd_voltages){0}), 0), 5);
    cr_expect_eq(
        epd_lut_frame_rate_code(EPD_LUT_227, encoded("ssd1685", 200, (epd_voltages){0}), 0), 8);
}

Test(datasheets, the_ssd1680a_has_vsl_down_to_5_volts) {
    cr_expect_eq(source_codes("ssd1680a", (epd_voltages){.vsl = -8})[2], 0x16);
    cr_expect_eq(source_codes("ssd1680a", (epd_voltages){.vsl = -5})[2], 0x0a);
    cr_expect_eq(source_codes("ssd1619a", (epd_voltages){.vsl = -5})[2], 0x1a);
}

Test(datasheets, each_chip_has_its_own_code_for_8_8_volts) {
    const struct {
        const char *chip;
        uint8_t vsh1, vsh2;
    } cases[] = {{"ssd1619a", 0xce, 0xce}, {"ssd1675b", 0xce, 0xce}, {"ssd1680a", 0xce, 0xce},
                 {"ssd1681", 0xce, 0xce},  {"ssd1683", 0x22, 0x22},  {"ssd1685", 0x21, 0x21},
                 {"ssd1677", 0x23, 0xce}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        const uint8_t *codes =
            source_codes(cases[index].chip, (epd_voltages){.vsh1 = 8.8, .vsh2 = 8.8});
        epd_chip chip = rig_chip_named(cases[index].chip);
        cr_expect(codes[0] == cases[index].vsh1 && codes[1] == cases[index].vsh2, "%s: %02x %02x",
                  chip.name, codes[0], codes[1]);
        cr_expect_float_eq(epd_vsh_volts(&chip, cases[index].vsh2), 8.8, 1e-9, "%s", chip.name);
    }
    cr_expect_eq(source_codes("ssd1681", (epd_voltages){.vsh2 = 8.7})[1], 0xcd);
}

Test(datasheets, every_voltage_is_encoded_as_a_documented_code) {
    const char *chips[] = {"ssd1619a", "ssd1675a", "ssd1677", "ssd1680", "ssd1683", "ssd1685"};
    for (size_t index = 0; index < sizeof chips / sizeof *chips; index++) {
        epd_chip chip = rig_chip_named(chips[index]);
        for (int tenths = 0; tenths<200; tenths += tenths> 80 && tenths < 95 ? 1 : 9) {
            double volts = tenths / 10.0;
            const uint8_t *codes = source_codes(
                chip.name, (epd_voltages){.vsh1 = volts, .vsh2 = volts, .vsl = -volts});
            for (int at = 0; at < 3; at++)
                cr_expect(epd_parameter_is_documented(&chip, EPD_OP_SOURCE_VOLTAGE, at, codes[at]),
                          "%s at %g V", chip.name, volts);
        }
    }
}

Test(datasheets, reset_values_are_documented_and_every_chip_names_its_sheet) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        cr_expect(strstr(chip.source, "datasheet"), "%s", chip.name);
        for (int code = 0; code < EPD_COMMAND_CODES; code++) {
            const epd_command_info *command = &chip.commands[code];
            for (int at = 0; at < command->parameters && at < EPD_REGISTER_SIZE; at++)
                cr_expect(epd_parameter_is_documented(&chip, command->op, at, command->reset[at]),
                          "%s %02x, byte %d", chip.name, code, at);
        }
    }
}

Test(datasheets, na_codes_and_fixed_bits_are_not_documented) {
    const struct {
        const char *chip;
        uint8_t code, index, wrong, right;
    } cases[] = {
        {"ssd1683", 0x03, 0, 0xf7, 0x17}, {"ssd1683", 0x04, 0, 0xa8, 0x21},
        {"ssd1683", 0x04, 1, 0xcd, 0xcc}, {"ssd1683", 0x04, 2, 0x33, 0x3a},
        {"ssd1683", 0x0c, 0, 0x83, 0x84}, {"ssd1683", 0x0c, 3, 0xc0, 0x3f},
        {"ssd1683", 0x10, 0, 0x02, 0x03}, {"ssd1683", 0x18, 0, 0x81, 0x80},
        {"ssd1683", 0x21, 0, 0x33, 0x48}, {"ssd1683", 0x21, 1, 0x80, 0x10},
        {"ssd1683", 0x2c, 0, 0x51, 0x78}, {"ssd1681", 0x21, 1, 0x80, 0x00},
        {"ssd1685", 0x04, 0, 0x22, 0x21}, {"ssd1619a", 0x03, 0, 0x18, 0x17},
        {"ssd1677", 0x04, 0, 0xc6, 0x23}, {"ssd1608", 0x03, 0, 0xeb, 0xea},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        epd_chip chip = rig_chip_named(cases[index].chip);
        epd_op op = chip.commands[cases[index].code].op;
        cr_expect_not(
            epd_parameter_is_documented(&chip, op, cases[index].index, cases[index].wrong),
            "case %zu", index);
        cr_expect(epd_parameter_is_documented(&chip, op, cases[index].index, cases[index].right),
                  "case %zu", index);
    }
}

Test(datasheets, ranges_and_cascades) {
    cr_expect_eq(rig_chip_named("ssd1619a").vgh.max, 20);
    cr_expect_eq(rig_chip_named("ssd1677").vsh1.min, 9);
    cr_expect_eq(rig_chip_named("ssd1677").celsius.min, -25);
    cr_expect_eq(rig_chip_named("ssd1683").celsius.max, 85);
    cr_expect_eq(rig_chip_named("ssd1683").power_on_wait, 10 * EPD_MS);
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1675a', 'chips': 2, 'height': 1}");
    cr_expect_eq(epd_device_panel(device)->width, 320);
}

Test(datasheets, the_ssd1608_has_its_own_table) {
    RIG_DEVICE *device = rig_open_small("ssd1608");
    cr_expect_eq(epd_op_code(rig_chip(device), EPD_OP_READ_RAM), 0x25);
    cr_expect_eq(rig_chip(device)->commands[0x27].op, EPD_OP_UNKNOWN);
    cr_expect_eq(epd_register(device, 0, EPD_OP_UPDATE_OPTIONS)[0], 0x01);
}

Test(datasheets, the_ssd1685_has_a_user_id_of_30_bytes) {
    RIG_DEVICE *device = rig_open_small("ssd1685");
    rig_set_vpp(device, true);
    rig_run(device, "22 80; 20; wait; 38 01*10 02 03*18 04 05; 36");
    rig_power_cycle(device);
    const char *id = rig_read(device, 0x2e, 31);
    cr_expect(strncmp(id + 3 * 9, "01 02 03", 8) == 0);
    cr_expect_str_eq(id + 3 * 28, "03 04 00");
}

Test(datasheets, a_write_to_the_sensor_starts_when_its_form_is_complete) {
    const char *short_of[] = {"1c", "1c 41", "1c 82 50", "1c"};
    const uint8_t last[] = {0x00, 0x60, 0x00, 0xc0};
    for (int form = 0; form < 4; form++) {
        RIG_DEVICE *device = rig_open_small("ssd1683");
        rig_send(device, "22 80; 20; wait; %s", short_of[form]);
        cr_expect_not(epd_busy(device));
        epd_data(device, epd_now(device), last[form]);
        cr_expect(epd_busy(device), "form %d", form);
    }
}

/* The sheet's formula for TB = 1 conflicts with what was measured; this pins the guess. */
Test(datasheets, tb_mirrors_a_band_of_gates_where_it_stands) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a', 'width': 8}");
    rig_send(device, "01 95 00 01; 0f 4b 00");
    cr_expect_eq(epd_get_pixel(device, 0, 74).ram_y, -1);
    cr_expect_eq(epd_get_pixel(device, 0, 75).ram_y, 224);
    cr_expect_eq(epd_get_pixel(device, 0, 224).ram_y, 75);
    cr_expect_eq(epd_get_pixel(device, 0, 225).ram_y, -1);
    cr_expect_eq(epd_get_status(device).scanned_gates, 150);
    rig_send(device, "01 ff 01");
    cr_expect_eq(epd_get_status(device).scanned_gates, 300);
}

Test(datasheets, the_layouts_limits) {
    const struct {
        epd_lut_layout layout;
        epd_lut_limits limits;
    } cases[] = {
        {EPD_LUT_29, {31, 1, 64, false, false, false, false, false, 2}},
        {EPD_LUT_30, {15, 1, 1, false, false, false, false, false, 4}},
        {EPD_LUT_70, {255, 1, 256, false, false, false, false, true, 4}},
        {EPD_LUT_105, {255, 1, 256, false, true, false, true, true, 4}},
        {EPD_LUT_153, {255, 256, 256, false, true, true, true, true, 4}},
        {EPD_LUT_227, {63, 255, 255, true, false, true, true, true, 4}},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        epd_lut_limits got = epd_lut_limits_of(cases[index].layout), want = cases[index].limits;
        cr_expect(got.max_frames == want.max_frames && got.max_state_runs == want.max_state_runs &&
                      got.max_runs == want.max_runs && got.own_timing == want.own_timing &&
                      got.rate_per_group == want.rate_per_group && got.has_xon == want.has_xon &&
                      got.has_frame_rate == want.has_frame_rate &&
                      got.has_vcom_row == want.has_vcom_row && got.phases == want.phases,
                  "case %zu", index);
    }
}

Test(il3895, a_groups_two_bytes_of_lengths_share_its_repeat_count) {
    epd_chip chip = rig_chip_named("il3895");
    const uint8_t set[32] = {[2] = 0x18, 0x81, [18] = 5 << 5 | 31, 2 << 5 | 1, [29] = 6,
                             0x19,       0x0b};
    epd_waveform waveform;
    cr_assert_eq(epd_waveform_set_size(&chip), 32);
    epd_waveform_decode(&chip, set, sizeof set, 1, 250, &waveform);
    cr_expect_eq(epd_waveform_frames(&waveform), (31 + 1) * (2 * 8 + 5 + 1));
    cr_expect(waveform.rows[1][1].level[0] == EPD_VSL && waveform.rows[2][1].level[0] == EPD_VSH1);
    cr_expect(waveform.rows[0][1].level[1] == EPD_VSH1 && waveform.rows[3][1].level[1] == EPD_VSL);
    cr_expect(waveform.volts.vsh1 == 15 && waveform.volts.vsl == -15 && waveform.volts.vgh == 22);
    cr_expect_float_eq(1e9 / (double)waveform.frame_time[1] * chip.frame_stretch, 50, 0.1);
    uint8_t again[32];
    cr_assert(epd_waveform_encode(&chip, &waveform, 1, 250, again, NULL));
    cr_expect_arr_eq(again, set, sizeof set);
    for (int row = 0; row < EPD_ROWS; row++)
        waveform.rows[row][1].runs = 65;
    cr_expect_not(epd_waveform_encode(&chip, &waveform, 1, 250, again, NULL));
}

/* Which is why Waveshare's driver, which sends two bytes for each, sets the counter in every row.
 */
Test(il3895, its_y_addresses_are_one_byte) {
    RIG_DEVICE *device = rig_open("{'chip': 'il3895', 'width': 122}");
    rig_send(device, "44 00 00; 45 00 00 f9 00; 24 11 22");
    cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 0, 0), 0x22);
    rig_send(device, "01 f9 01");
    cr_expect_eq(epd_get_pixel(device, 0, 0).ram_y, 249);
}

/* GxEPD2's author measured 3.884 s for 241 frames, and 0.268 s for 16. */
Test(il3895, its_updates_take_their_published_times) {
    RIG_DEVICE *device = rig_open("{'chip': 'il3895', 'width': 8}");
    rig_run(device, "3a 1a; 3b 08; 22 c0; 20");
    cr_expect_float_eq(rig_run(device, "32 00*16 1e*8 01; 22 c4; 20"), 3884, 40);
    cr_expect_float_eq(rig_run(device, "32 00*16 10 00*8; 22 04; 20"), 268, 15);
}

Test(il3895, it_has_no_sensor) {
    RIG_DEVICE *device = rig_open_small("il3895");
    rig_run(device, "1a 05 00; 22 b1; 20");
    cr_expect_eq(epd_get_status(device).celsius, 5);
}
