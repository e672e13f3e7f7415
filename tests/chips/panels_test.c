#include <criterion/criterion.h>
#include <string.h>

#include "epdemu.h"

Test(panels, each_opens_by_its_own_names_and_makes_a_device) {
    static epd_panel panel, named;
    cr_expect_geq(epd_panel_count(), 25);
    for (size_t index = 0; index < epd_panel_count(); index++) {
        cr_assert(epd_panel_at(index, &panel), "panel %zu", index);
        cr_expect_str_neq(panel.title, panel.name);
        for (int alias = 0; alias < EPD_MAX_ALIASES && panel.aliases[alias][0]; alias++) {
            cr_assert(epd_panel_open(panel.aliases[alias], NULL, &named, NULL));
            cr_expect_str_eq(named.name, panel.name, "%s is taken", panel.aliases[alias]);
        }
        epd_device *device = epd_create(&panel);
        cr_expect_not_null(device, "%s", panel.name);
        epd_destroy(device);
    }
}

/* Through the one-line form, which is also a panel's name. */
static void expect_saved_whole(const epd_panel *panel) {
    static epd_panel opened, expected;
    char text[4096];
    for (int one_line = 0; one_line < 2; one_line++) {
        size_t length = epd_panel_save(panel, one_line, text, sizeof text);
        epd_error error;
        cr_assert_eq(length, strlen(text));
        cr_assert_eq(strchr(text, '\n') == NULL, one_line);
        cr_assert(epd_panel_open(text, NULL, &opened, &error), "%s", error.message);
        memcpy(&expected, panel, sizeof expected);
        memcpy(expected.name, opened.name, sizeof expected.name);
        cr_assert_arr_eq(&opened, &expected, sizeof opened, "%s", text);
    }
}

Test(panels, each_is_the_same_after_saving_and_opening) {
    static epd_panel panel;
    for (size_t index = 0; epd_panel_at(index, &panel); index++)
        expect_saved_whole(&panel);
}

Test(panels, saving_keeps_every_key) {
    static epd_panel panel;
    const char *json =
        "{\"title\": \"a \\\"b\\\"\\n\", \"chip\": \"ssd1683\", \"chips\": 2, \"width\": 20, "
        "\"height\": 9, \"first_source\": 3, \"first_gate\": 4, \"mirror_x\": true, \"mirror_y\": "
        "true, \"ink\": \"bwy\", \"rotation\": 180, \"gate_wiring\": \"split\", \"ping_pong\": "
        "true, \"otp_lut_swaps\": true, \"vcom\": -1.3, \"update_milliamps\": 4.5, "
        "\"analog_off_ms\": 0.1, \"frame_stretch\": 1.1, \"reset\": {\"border\": \"05 06\"}, "
        "\"otp\": {\"full_ms\": 9000, \"fast_ms\": 5000, \"partial_ms\": 700, \"mode_2\": "
        "\"full\", \"user_id\": \"0102030405060708090a\"}, \"ink_constants\": {\"response_ms\": "
        "33.333333333333336}}";
    cr_assert(epd_panel_open(json, NULL, &panel, NULL));
    expect_saved_whole(&panel);
}

Test(panels, saving_writes_only_what_fits) {
    static epd_panel panel;
    char text[12] = "...........";
    cr_assert(epd_panel_open("{\"chip\": \"ssd1681\"}", NULL, &panel, NULL));
    cr_expect_eq(epd_panel_save(&panel, true, text, 8), epd_panel_save(&panel, true, NULL, 0));
    cr_expect_arr_eq(text, "{\"chip\"\0...", sizeof text);
}
