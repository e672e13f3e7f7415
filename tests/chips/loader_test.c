#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "support/rig.h"

static const char *json(const char *quoted) {
    static char text[4096];
    snprintf(text, sizeof text, "%s", quoted);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    return text;
}

static void expect_message(const epd_error *error, const char *place, const char *cause) {
    cr_expect(strstr(error->message, place) == error->message && strstr(error->message, cause),
              "wanted %s and %s in: %s", place, cause, error->message);
}

Test(panel_files, mistakes_get_the_file_the_line_and_the_cause) {
    const char *cases[][3] = {
        {"{'chip': 'ssd1680',\n'width': 122\n'height': 250}", "p.json:3", "JSON"},
        {"[]", "p.json:1", "object"},
        {"", "p.json:1", ""},
        {"{'width': 8}", "p.json:1", "\"chip\" is missing"},
        {"{\n'chip': 'ssd1686'}", "p.json:2", "ssd168"},
        {"{'chip': 'ssd1680',\n\n'hieght': 250}", "p.json:3", "height"},
        {"{'chip': 'ssd1680',\n'width': 8,\n'Width': 16}", "p.json:3", "twice"},
        {"{'chip': 'ssd1680',\n'width': '122'}", "p.json:2", "number"},
        {"{'chip': 'ssd1680',\n'width': 12.5}", "p.json:2", "whole"},
        {"{'chip': 'ssd1680',\n'width': 1e99}", "p.json:2", "width"},
        {"{'chip': 'ssd1680', 'first_source': 8,\n'width': 176}", "p.json:2", "176 sources"},
        {"{'chip': 'ssd1680',\n'height': 297}", "p.json:2", "296 gates"},
        {"{'chip': 'ssd1608',\n'chips': 2}", "p.json:2", "cascade"},
        {"{'chip': 'ssd1680',\n'ink': 'bwg'}", "p.json:2", "bwr"},
        {"{'chip': 'ssd1680',\n'version': 2}", "p.json:2", "version"},
        {"{'chip': 'ssd1680', 'ink_constants': {\n'response_ms': 0}}", "p.json:2", "response_ms"},
        {"{'chip': 'ssd1680', 'reset': {\n'border': 'zz'}}", "p.json:2", "border"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        const char *text = json(cases[index][0]);
        epd_panel panel;
        epd_error error;
        cr_assert_not(epd_panel_parse("p.json", text, strlen(text), NULL, &panel, &error), "%s",
                      text);
        expect_message(&error, cases[index][1], cases[index][2]);
    }
}

Test(chip_files, mistakes_get_the_file_the_line_and_the_cause) {
    const char *cases[][3] = {
        {"{'gates': 8}", "c.json:1", "sources"},
        {"{'base': 'ssd1680',\n'sources': 100}", "c.json:2", "multiple of 8"},
        {"{'base': 'ssd1680',\n'lut_bytes': 99}", "c.json:2", "153"},
        {"{'base': 'ssd1680', 'gates': 600,\n'y_bits': 9}", "c.json:2", "too few"},
        {"{'base': 'ssd1680', 'commands': {\n'3c': ['boarder']}}", "c.json:2", "border"},
        {"{'base': 'ssd1680', 'commands': {\n'100': ['nop']}}", "c.json:2", "100"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        const char *text = json(cases[index][0]);
        epd_chip chip;
        epd_error error;
        cr_assert_not(epd_chip_parse("c.json", text, strlen(text), &chip, &error), "%s", text);
        expect_message(&error, cases[index][1], cases[index][2]);
    }
}

Test(chip_files, a_new_chip_is_one_file) {
    const char *text = json("{'base': 'ssd1680', 'sources': 96, 'source_modes': [], 'gates': 64, "
                            "'commands': {'24': null, '13': ['write_bw']}}");
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1680", &panel, NULL));
    cr_assert(epd_chip_parse("small.json", text, strlen(text), &panel.chip, NULL));
    panel.width = 96;
    panel.height = 64;
    RIG_DEVICE *device = epd_create(&panel);
    rig_run(device, "24 00 00; 13 7f; 22 f7; 20");
    cr_assert_str_eq(rig_chip(device)->name, "small");
    cr_assert(rig_is_dark(device, 0, 0) && !rig_is_dark(device, 1, 0));
}

Test(panel_files, they_open_as_editors_save_them) {
    const char *text = json("{\r\n\t'CHIP': 'SSD1680',\r\n\t'Width': 122, 'ink': 'BWR'\r\n}\r\n");
    size_t size = strlen(text);
    char forms[3][256] = {"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"};
    for (size_t at = 0; at < size; at++)
        forms[0][3 + at] = forms[1][2 + 2 * at] = forms[2][3 + 2 * at] = text[at];
    for (int form = 0; form < 3; form++) {
        epd_panel panel;
        epd_error error;
        cr_assert(epd_panel_parse("p.json", forms[form], form ? 2 + 2 * size : 3 + size, NULL,
                                  &panel, &error),
                  "%s", error.message);
        cr_expect(panel.width == 122 && panel.height == 296 && panel.ink.kind == EPD_INK_BWR);
    }
}

Test(panel_files, size_and_nesting_are_limited) {
    static char text[(1 << 20) + 1];
    epd_panel panel;
    epd_error error;
    memset(text, '[', sizeof text);
    cr_assert_not(epd_panel_parse("p.json", text, sizeof text, NULL, &panel, &error));
    expect_message(&error, "p.json", "1 MiB");
    cr_assert_not(epd_panel_parse("p.json", text, sizeof text - 1, NULL, &panel, &error));
    expect_message(&error, "p.json:1", "");
}

Test(catalog, aliases_open_and_a_mistyped_name_gets_the_nearest) {
    epd_panel panel;
    epd_error error;
    cr_expect_str_eq(rig_chip_named("IL3897").name, "ssd1675a");
    cr_expect_str_eq(rig_chip_named("il3820").name, "ssd1608");
    cr_assert_not(epd_panel_open("gdey042t18", NULL, &panel, &error));
    cr_expect_not_null(strstr(error.message, "gdey042t81"), "%s", error.message);
}

static epd_chip chip_from(const char *quoted) {
    const char *text = json(quoted);
    epd_chip chip;
    epd_error error;
    cr_assert(epd_chip_parse("c.json", text, strlen(text), &chip, &error), "%s", error.message);
    return chip;
}

Test(chip_files, swaps_every_display_alone_implies_the_ssd1608s_formats) {
    epd_chip chip = chip_from("{'base': 'ssd1680', 'swaps_every_display': true}");
    cr_expect(chip.single_display_mode && chip.border_format == EPD_BORDER_BY_FIX_BIT &&
              chip.options_format == EPD_OPTIONS_OLD_BYPASS);
    chip = chip_from("{'base': 'ssd1608', 'swaps_every_display': false}");
    cr_expect(!chip.single_display_mode && chip.border_format == EPD_BORDER_BY_MODE &&
              chip.options_format == EPD_OPTIONS_BY_PLANE);
    chip = chip_from("{'base': 'ssd1680', 'swaps_every_display': true, 'border_format': 'mode',"
                     "'single_display_mode': false, 'options_format': 'plane'}");
    cr_expect(!chip.single_display_mode && chip.border_format == EPD_BORDER_BY_MODE &&
              chip.options_format == EPD_OPTIONS_BY_PLANE);
}

Test(chip_files, what_a_file_replaces_is_not_judged_by_its_bases_lists) {
    epd_chip chip = chip_from("{'base': 'ssd1683', 'volts': {'vsh1': [2.4, 18]}, "
                              "'durations_ms': {'detect': 7}, 'documented': {'border': ['']}}");
    cr_expect(epd_parameter_is_documented(&chip, EPD_OP_SOURCE_VOLTAGE, 0, 0x50));
    cr_expect(epd_parameter_is_documented(&chip, EPD_OP_BORDER, 0, 0xff));
    cr_expect_not(epd_parameter_is_documented(&chip, EPD_OP_DEEP_SLEEP, 0, 0x02));
    cr_expect_eq(chip.detect_vci, 7 * EPD_MS);
}

Test(chip_files, malformed_lists_of_values_are_refused) {
    const char *lists[] = {"'03'",        "[3]",    "['3']",       "['17-03']",
                           "['03-17/0']", "['0g']", "['0000xxx']", "['03-']"};
    for (size_t index = 0; index < sizeof lists / sizeof *lists; index++) {
        char quoted[128];
        snprintf(quoted, sizeof quoted, "{'base': 'ssd1680', 'documented': {\n'vcom': %s}}",
                 lists[index]);
        const char *text = json(quoted);
        epd_chip chip;
        epd_error error;
        cr_assert_not(epd_chip_parse("c.json", text, strlen(text), &chip, &error), "%s", text);
        expect_message(&error, "c.json:2", "vcom");
    }
}

Test(chip_files, utf_16_is_read_in_both_byte_orders) {
    const uint16_t text[] = u"\ufeff{\"base\": \"ssd1680\", \"title\": \"\u00b5\u7eb8\U0001f4c4\"}";
    enum { SIZE = sizeof text - sizeof *text };
    for (int big = 0; big < 2; big++) {
        char bytes[SIZE];
        for (int at = 0; at < SIZE; at++)
            bytes[at] = (char)(text[at / 2] >> (at % 2 != big ? 8 : 0));
        epd_chip chip;
        cr_assert(epd_chip_parse("c.json", bytes, SIZE, &chip, NULL));
        cr_expect_str_eq(chip.title, "\xc2\xb5\xe7\xba\xb8\xf0\x9f\x93\x84");
        cr_expect(epd_chip_parse("c.json", bytes + 2, SIZE - 2, &chip, NULL));
        cr_expect_not(epd_chip_parse("c.json", bytes, SIZE - 1, &chip, NULL));
        memcpy(bytes + SIZE - 6, bytes + SIZE - 16, 2); /* half of a surrogate pair is gone */
        cr_expect_not(epd_chip_parse("c.json", bytes, SIZE, &chip, NULL));
    }
}

Test(outlines, a_panel_is_built_from_one_and_gives_it_back) {
    epd_panel_outline outline = {"mine", "ssd1683", 2, 792, 272, 4, 8, true, false, EPD_INK_BWY};
    epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_from_outline(&outline, NULL, true, &panel, &error), "%s", error.message);
    epd_panel_outline back = epd_panel_outline_of(&panel);
    cr_expect(strcmp(back.name, "mine") == 0 && strcmp(back.chip, "ssd1683") == 0);
    cr_expect(back.chips == 2 && back.width == 792 && back.height == 272 &&
              back.ink == EPD_INK_BWY);
    cr_expect(back.first_source == 4 && back.first_gate == 8 && back.mirror_x && !back.mirror_y);
    RIG_DEVICE *device = epd_create(&panel);
    cr_expect(epd_get_status(device).ping_pong);
    cr_expect_not(epd_panel_from_outline(&outline, "ssd1681", true, &panel, &error));
    expect_message(&error, "mine", "cascade");
}

Test(names, a_letter_left_out_is_nearer_than_any_other_slip) {
    cr_expect_eq(epd_name_distance("WIDTH", "width"), 0);
    cr_expect_eq(epd_name_distance("wdth", "width"), 1);
    cr_expect_eq(epd_name_distance("widht", "width"), 2);
    cr_expect_eq(epd_name_distance("wadth", "width"), 2);
    cr_expect_eq(epd_name_distance("widths", "width"), 2);
    cr_expect_eq(epd_name_distance("", "width"), 5);
}

Test(chip_files, a_panels_relatives_are_the_other_built_in_chips) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1680", &panel, NULL));
    cr_assert_eq((size_t)panel.relative_count, epd_chip_count() - 1);
    for (int index = 0; index < panel.relative_count; index++) {
        const epd_relative *relative = &panel.relatives[index];
        epd_chip chip = rig_chip_named(relative->name);
        cr_expect(relative->sources == chip.sources && relative->gates == chip.gates);
        for (int code = 0; code < EPD_COMMAND_CODES; code++)
            cr_assert(relative->op[code] == chip.commands[code].op &&
                      relative->parameters[code] == chip.commands[code].parameters);
    }
}
