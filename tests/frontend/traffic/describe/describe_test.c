/* The expected values are the datasheets' own examples and reset values. */
#include <criterion/criterion.h>
#include <string.h>

#include "traffic/describe/describe.h"

static const epd_panel *panel_of(const char *json) {
    static epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_parse("test", json, strlen(json), NULL, &panel, &error), "%s",
              error.message);
    return &panel;
}

static const epd_panel *glass_on(const char *chip) {
    static epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_open(NULL, chip, &panel, &error), "%s", error.message);
    return &panel;
}

static void expect_fields(const epd_panel *panel, const uint8_t *sent, size_t size,
                          const char *wanted) {
    description fields = describe_fields(panel, sent[0], sent + 1, size - 1);
    cr_expect_str_eq(fields.text, wanted, "0x%02x gives '%s'", sent[0], fields.text);
}

#define EXPECT(panel, wanted, ...)                                                                 \
    expect_fields(panel, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}),   \
                  wanted)

Test(describe, voltages) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "VGH 20 V", 0x03, 0x17);
    EXPECT(panel, "VSH1 15 V, VSH2 5 V, VSL -15 V", 0x04, 0x41, 0xa8, 0x32);
    EXPECT(panel, "VCOM -2 V", 0x2c, 0x50);
    EXPECT(panel, "level 2.3 V", 0x15, 0x04);
}

Test(describe, update_stages) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "clock on, analog on", 0x22, 0xc0);
    EXPECT(panel, "clock on, load LUT for mode 2, clock off", 0x22, 0x99);
    EXPECT(panel, "clock on, analog on, display mode 2, analog off, clock off", 0x22, 0xcf);
    EXPECT(panel,
           "clock on, analog on, load temperature, load LUT, display mode 1, analog off, clock off",
           0x22, 0xf7);
    EXPECT(panel, "no stage", 0x22, 0x00);
}

Test(describe, addresses) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "300 gates, scanned up from G0", 0x01, 0x2b, 0x01, 0x00);
    EXPECT(panel, "bytes 0 to 49 (pixels 0 to 399)", 0x44, 0x00, 0x31);
    EXPECT(panel, "bytes 49 to 0 (pixels 399 to 0)", 0x44, 0x31, 0x00);
    EXPECT(panel, "rows 299 to 0", 0x45, 0x2b, 0x01, 0x00, 0x00);
    EXPECT(panel, "X increments, Y decrements, Y first", 0x11, 0x05);
    EXPECT(panel, "every bit 1", 0x47, 0xf7);
    EXPECT(panel, "checks of 8 x 16 pixels, the first 0", 0x46, 0x10);
    EXPECT(glass_on("ssd1677"), "pixels 0 to 959", 0x44, 0x00, 0x00, 0xbf, 0x03);
}

Test(describe, temperatures_have_the_chips_width) {
    EXPECT(glass_on("ssd1619a"), "-54.875 degrees C", 0x1a, 0xc9, 0x20);
    EXPECT(glass_on("ssd1683"), "-25 degrees C", 0x1a, 0xe7);
}

Test(describe, source_mode_and_plane_options) {
    EXPECT(glass_on("ssd1680a"),
           "red RAM bypassed as 0, black/white RAM inverted, 160 sources from S8", 0x21, 0x48,
           0x80);
}

Test(describe, wrong_lengths_are_told) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "from row 299, 2 of 4 bytes sent", 0x45, 0x2b, 0x01);
    EXPECT(panel, "mode 1, RAM kept, 1 extra byte", 0x10, 0x01, 0x00);
    EXPECT(panel, "0 of 1 byte sent", 0x10);
}

Test(describe, lut_frames_count_repeats) {
    /* Group 0 has phases of 10 and 5 frames, and RP 1 runs it twice. */
    uint8_t sent[1 + 70] = {0x32, [1 + 35] = 10, 5, 0, 0, 1};
    expect_fields(glass_on("ssd1619a"), sent, sizeof sent, "30 frames in 1 group");
}

Test(describe, only_a_cascade_has_a_second_chip) {
    cr_expect_str_eq(describe_name(glass_on("ssd1683"), 0xa4).text, "Unknown command");
    const epd_panel *cascade = panel_of("{\"chip\": \"ssd1683\", \"chips\": 2}");
    cr_expect_eq(describe_op(cascade, 0xa4), EPD_OP_WRITE_BW);
    cr_expect_not_null(strstr(describe_name(cascade, 0xa4).text, "second chip"));
}

Test(describe, every_command_of_every_chip_has_a_name) {
    epd_chip chip;
    uint8_t bytes[DESCRIBED_BYTES];
    memset(bytes, 0xff, sizeof bytes);
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        const epd_panel *panel = glass_on(chip.name);
        for (int code = 0; code < EPD_COMMAND_CODES; code++) {
            bool named = strcmp(describe_name(panel, code).text, "Unknown command") != 0;
            bool told = describe_fields(panel, code, bytes, 1000).text[0] != '\0';
            if (named != (chip.commands[code].op != EPD_OP_UNKNOWN) ||
                (!told && !epd_op_reads(describe_op(panel, code))))
                cr_expect_fail("%s 0x%02x", chip.name, code);
        }
    }
}

Test(describe, only_seven_codes_have_a_form_for_the_second_chip) {
    const epd_panel *panel = panel_of("{\"chip\": \"ssd1683\", \"chips\": 2}");
    for (int code = 0x80; code <= 0xff; code++) {
        bool has_form = strchr("\x91\xa4\xa6\xc4\xc5\xce\xcf", code) != NULL;
        description name = describe_name(panel, (uint8_t)code);
        cr_expect(strstr(name.text, has_form ? ", second chip" : "Unknown"), "%02x", code);
    }
}

Test(describe, the_ssd1608_is_read_by_its_own_bits) {
    const epd_panel *panel = glass_on("ssd1608");
    EXPECT(panel, "floating", 0x3c, 0x71);
    EXPECT(panel, "follows LUT0", 0x3c, 0x80);
    EXPECT(panel, "old RAM bypassed as 0, black/white RAM normal", 0x21, 0x80);
    EXPECT(panel, "old RAM bypassed as 1, black/white RAM normal", 0x21, 0x90);
    EXPECT(panel, "stays awake, 02 is not in the datasheet", 0x10, 0x02);
    EXPECT(panel, "all gates on", 0x07, 0x30);
    EXPECT(panel, "10 clocks", 0x0b, 0x05);
}

Test(describe, the_il3895_has_y_addresses_of_one_byte) {
    const epd_panel *panel = glass_on("il3895");
    EXPECT(panel, "250 gates, scanned down to G0 (TB)", 0x01, 0xf9, 0x01);
    EXPECT(panel, "rows 0 to 0, 2 extra bytes", 0x45, 0x00, 0x00, 0xf9, 0x00);
}

Test(describe, values_outside_the_datasheet_are_not_given_as_fact) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "mode 1, RAM kept, 02 is not in the datasheet", 0x10, 0x02);
    EXPECT(panel, "VSH1 15 V, VSH2 5 V, VSL -15.25 V, 33 is not in the datasheet", 0x04, 0x41, 0xa8,
           0x33);
}

Test(describe, a_short_form_of_the_sensor_write_is_complete) {
    const epd_panel *panel = glass_on("ssd1683");
    EXPECT(panel, "pointer 1", 0x1c, 0x01);
    EXPECT(panel, "pointer 1, 1 of 3 bytes sent", 0x1c, 0x81);
}
