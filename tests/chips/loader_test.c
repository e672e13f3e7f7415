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
