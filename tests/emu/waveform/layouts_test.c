/* LUT bytes are placed by the datasheets' figures. */
#include <criterion/criterion.h>
#include <string.h>

#include "support/rig.h"

static epd_waveform decode(const char *name, const uint8_t *lut, int mode) {
    epd_chip chip = rig_chip_named(name);
    epd_waveform waveform;
    epd_waveform_decode(&chip, lut, epd_lut_size(chip.lut_layout), mode, chip.gates, &waveform);
    return waveform;
}

/* A letter for each frame: . H L 2 for VSS, VSH1, VSL and VSH2. */
static const char *levels(const epd_waveform *waveform, int row) {
    static char text[128];
    uint64_t frames = epd_waveform_frames(waveform);
    cr_assert(frames < sizeof text);
    for (uint64_t frame = 0; frame < frames; frame++)
        text[frame] = ".HL2"[epd_waveform_locate(waveform, row, frame).level];
    text[frames] = 0;
    return text;
}

static double hertz(const char *name, epd_time frame_time) {
    return 1e9 / (double)frame_time * rig_chip_named(name).frame_stretch;
}

Test(layouts, seventy_bytes) {
    const uint8_t lut[70] = {[0] = 0x6c, [7 + 6] = 0x80, [28] = 0x10, [35] = 1, 2, 1, 1,
                             1,          [65] = 3};
    epd_waveform waveform = decode("ssd1619a", lut, 1);
    cr_expect_str_eq(levels(&waveform, 0), "HLL2.HLL2....");
    cr_expect_str_eq(levels(&waveform, 1), "..........LLL");
    cr_expect_str_eq(levels(&waveform, EPD_ROW_VCOM), ".HH...HH.....");
}

Test(layouts, a_hundred_bytes) {
    const uint8_t lut[100] = {[30] = 0x44, [39] = 0x02, [50] = 2, 0, 1, 0, 0, [98] = 1, 2};
    epd_waveform waveform = decode("ssd1675b", lut, 1);
    cr_expect_str_eq(levels(&waveform, 3), "HHHLLL");
    cr_expect_str_eq(levels(&waveform, 2), "......");
}

Test(layouts, a_hundred_and_five_bytes) {
    const uint8_t lut[105] = {[10] = 0x40, 0x80, [50] = 1, [55] = 2, [100] = 0x28};
    epd_waveform waveform = decode("ssd1677", lut, 1);
    cr_expect_str_eq(levels(&waveform, 1), "HLL");
    cr_expect_float_eq(hertz("ssd1677", waveform.frame_time[0]), 50, 0.01);
    cr_expect_float_eq(hertz("ssd1677", waveform.frame_time[1]), 200, 0.01);
}

Test(layouts, a_hundred_and_fifty_three_bytes) {
    const uint8_t lut[153] = {
        [24] = 0x63,  [35] = 0x80,  [60] = 1,     1,           1, 1, 1, 2, 1, [137] = 2,
        [144] = 0x20, [149] = 0x04, [150] = 0x80, [152] = 0x01};
    epd_waveform waveform = decode("ssd1680", lut, 1);
    cr_expect_str_eq(levels(&waveform, 2), "HLHL.2.2.2HLHL.2.2.2LL");
    cr_expect(waveform.xon[0][0] && !waveform.xon[0][1] && waveform.xon[11][1]);
    double seconds = (double)epd_waveform_duration(&waveform) / 1e9;
    cr_expect_float_eq(seconds / rig_chip_named("ssd1680").frame_stretch, 20 / 50.0 + 2 / 100.0,
                       1e-6);
}

Test(layouts, rows_of_227_bytes_run_on_their_own_and_skip_a_count_of_zero) {
    const uint8_t lut[227] = {[56] = 1,  0xc2, 0x81, 0,    0,    2, 0, /* R */
                              [112] = 2, 0x81, 0,    0x41, 0x01, 1, 0, /* W */
                              [168] = 0, 0x45, 0,    0,    0,    1, 1, /* B, skipped */
                              1,         0x43, 0,    0,    0,    1, 1, [224] = 0x02, 0x02, 0x40};
    epd_waveform waveform = decode("ssd1683", lut, 1);
    cr_expect_str_eq(levels(&waveform, 0), "HHH...");
    cr_expect_str_eq(levels(&waveform, 1), "LL....");
    cr_expect_str_eq(levels(&waveform, 2), "22L22L");
    cr_expect_str_eq(levels(&waveform, 3), "22L22L");
    cr_expect(waveform.xon[0][1] && waveform.xon[7][0] && !waveform.xon[0][0]);
}

Test(layouts, mode_2_of_227_bytes_has_four_rows) {
    const int starts[EPD_PIXEL_ROWS] = {168, 126, 84, 42};
    const char *expected[EPD_PIXEL_ROWS] = {"H...", "HH..", "HHH.", "HHHH"};
    uint8_t lut[227] = {0};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        memcpy(lut + starts[row] + 35, (uint8_t[]){1, 0x41 + row, 0, 0, 0, 1, 1}, 7);
    epd_waveform waveform = decode("ssd1683", lut, 2);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        cr_expect_str_eq(levels(&waveform, row), expected[row]);
}

Test(layouts, thirty_bytes) {
    const uint8_t lut[30] = {0x18, 0x81, [19] = 0x20, [20] = 0x12, [29] = 0x30};
    epd_waveform waveform = decode("ssd1608", lut, 1);
    cr_expect_str_eq(levels(&waveform, 0), "..H...");
    cr_expect_str_eq(levels(&waveform, 1), "LL....");
    cr_expect_str_eq(levels(&waveform, 2), "HH.LLL");
    cr_expect_str_eq(levels(&waveform, 3), "..L...");
}

Test(frame_rates, the_table_of_the_ssd1619a_sheet) {
    const int table[][3] = {{15, 0x79, 0x0e}, {20, 0x10, 0x0e}, {25, 0x26, 0x0d}, {30, 0x4e, 0x0c},
                            {35, 0x18, 0x0c}, {40, 0x43, 0x0b}, {45, 0x1a, 0x0b}, {50, 0x2c, 0x0a},
                            {55, 0x0d, 0x0a}, {60, 0x21, 0x09}, {200, 0x0c, 0x02}};
    epd_chip chip = rig_chip_named("ssd1619a");
    for (size_t index = 0; index < sizeof table / sizeof *table; index++) {
        const uint8_t set[76] = {[74] = (uint8_t)table[index][1], (uint8_t)table[index][2]};
        epd_waveform waveform;
        epd_waveform_decode(&chip, set, sizeof set, 1, 300, &waveform);
        cr_expect_float_eq(hertz(chip.name, waveform.frame_time[0]) / table[index][0], 1, 0.01);
    }
}

Test(frame_rates, the_table_of_the_ssd1685_sheet) {
    const double table[] = {25,   50,   75,   100,   125,   150,   175,  200,
                            37.5, 62.5, 87.5, 112.5, 137.5, 162.5, 187.5};
    for (uint8_t code = 1; code <= 15; code++) {
        const uint8_t lut[227] = {[224] = code};
        cr_expect_float_eq(hertz("ssd1685", decode("ssd1685", lut, 1).frame_time[0]),
                           table[code - 1], 0.01);
    }
}

Test(voltages, the_tables_of_the_ssd1683_sheet) {
    epd_chip chip = rig_chip_named("ssd1683");
    const struct {
        double (*volts)(const epd_chip *, uint8_t);
        uint8_t code;
        double expected;
    } table[] = {
        {epd_vgh_volts, 0x00, 20},    {epd_vgh_volts, 0x03, 10},  {epd_vgh_volts, 0x17, 20},
        {epd_vsh_volts, 0x8e, 2.4},   {epd_vsh_volts, 0xa8, 5},   {epd_vsh_volts, 0xcc, 8.6},
        {epd_vsh_volts, 0x21, 8.6},   {epd_vsh_volts, 0x41, 15},  {epd_vsh_volts, 0x4b, 17},
        {epd_vsl_volts, 0x0a, -5},    {epd_vsl_volts, 0x32, -15}, {epd_vsl_volts, 0x3a, -17},
        {epd_vcom_volts, 0x08, -0.2}, {epd_vcom_volts, 0x78, -3}};
    for (size_t index = 0; index < sizeof table / sizeof *table; index++)
        cr_expect_float_eq(table[index].volts(&chip, table[index].code), table[index].expected,
                           1e-9, "entry %zu", index);
}

Test(layouts, encoding_a_random_lut_again_keeps_every_level) {
    uint64_t seed = 1;
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        for (int mode = 1; mode <= 2; mode++) {
            uint8_t set[2 * EPD_MAX_LUT_SIZE];
            epd_waveform first, second;
            epd_error error;
            for (size_t at = 0; at < sizeof set; at++)
                set[at] = (uint8_t)rig_random(&seed, 256);
            if (chip.lut_layout == EPD_LUT_227)
                set[224] = 0x0b; /* a frame rate that all of these chips have */
            epd_waveform_decode(&chip, set, epd_lut_size(chip.lut_layout), mode, 100, &first);
            cr_assert(epd_waveform_encode(&chip, &first, mode, 100, set, &error), "%s",
                      error.message);
            epd_waveform_decode(&chip, set, epd_waveform_set_size(&chip), mode, 100, &second);
            cr_expect_arr_eq(first.rows, second.rows, sizeof first.rows, "%s", chip.name);
            cr_expect_arr_eq(first.xon, second.xon, sizeof first.xon, "%s", chip.name);
            cr_expect_eq(epd_waveform_duration(&first), epd_waveform_duration(&second));
        }
    }
}
