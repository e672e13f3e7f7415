#include <criterion/criterion.h>
#include <string.h>

#include "support/rig.h"

Test(otp_map, sizes_are_those_of_the_datasheets) {
    const struct {
        const char *chip;
        size_t set, whole;
    } maps[] = {{"ssd1619a", 76, 1975}, {"ssd1675b", 107, 3960}, {"ssd1680", 159, 5832},
                {"ssd1681", 159, 5832}, {"ssd1683", 233, 5640},  {"ssd1685", 233, 5640}};
    for (size_t index = 0; index < sizeof maps / sizeof *maps; index++) {
        epd_chip chip = rig_chip_named(maps[index].chip);
        cr_expect_eq(epd_waveform_set_size(&chip), maps[index].set, "%s", chip.name);
        cr_expect_eq(epd_otp_size(&chip), maps[index].whole, "%s", chip.name);
    }
}

Test(otp_map, the_temperature_search_of_the_ssd1619a_sheet) {
    const int limits[] = {0x800, 0x050, 0x0a0, 0x0f0, 0x140, 0x190, 0x1e0, 0x230, 0x7ff};
    epd_chip chip = rig_chip_named("ssd1619a");
    epd_otp otp = {0};
    for (int set = 0; set < 8; set++) {
        uint8_t *range = otp.waveforms + 1900 + 3 * set;
        range[0] = (uint8_t)limits[set];
        range[1] = (uint8_t)(limits[set + 1] << 4 | limits[set] >> 8);
        range[2] = (uint8_t)(limits[set + 1] >> 4);
    }
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, -40), 0);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 5), 0);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 5.0625), 1);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 23), 4);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 36), 7);
    cr_expect_eq(epd_otp_search(&chip, &otp, 2, 23), -1, "no set is marked for mode 2");
}

static epd_otp ssd1683_example(void) {
    const uint8_t ranges[] = {0x80, 0x05, 0x05, 0x0a, 0x0a, 0x0f, 0x0f, 0x14,
                              0x14, 0x19, 0x19, 0x1e, 0x1e, 0x23, 0x21, 0x7f};
    epd_otp otp = {0};
    memcpy(otp.waveforms + 5592, ranges, sizeof ranges);
    return otp;
}

Test(otp_map, the_last_match_wins_in_the_ssd1683_sheets_search) {
    epd_chip chip = rig_chip_named("ssd1683");
    epd_otp otp = ssd1683_example();
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 25), 4);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 33), 6);
    cr_expect_eq(epd_otp_search(&chip, &otp, 1, 34), 7);
}

Test(otp_map, a_load_replaces_the_lut_and_the_voltages) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1683", &panel, NULL));
    panel.otp = ssd1683_example();
    panel.otp.waveforms[4 * 233] = 0x5a;
    memcpy(panel.otp.waveforms + 4 * 233 + 227, (uint8_t[]){0x22, 0x0d, 0x28, 0x94, 0x1e, 0x3c}, 6);
    RIG_DEVICE *device = epd_create(&panel);
    rig_run(device, "32 ff ff; 22 f7; 20");
    cr_assert_str_eq(rig_read(device, 0x33, 2), "5a 00");
    epd_voltages volts = epd_last_waveform(device)->volts;
    cr_assert(volts.vgh == 15 && volts.vsh1 == 10 && volts.vsh2 == 3 && volts.vsl == -10);
    cr_assert_float_eq(volts.vcom, -1.5, 1e-9);
}

Test(otp_map, no_match_means_no_update) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_set_celsius(device, -60);
    rig_run(device, "22 f7; 20");
    cr_assert_null(epd_last_waveform(device));
    cr_assert_eq(rig_darkness(device, 0, 0), 0);
}
