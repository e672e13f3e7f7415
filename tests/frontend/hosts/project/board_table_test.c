#include <criterion/criterion.h>
#include <string.h>

#include "hosts/project/board_table.h"

/* The numbers are from the boards' variants in Espressif's Arduino core. */
Test(board_table, boards_have_their_own_buses) {
    static const struct {
        const char *board;
        int pins[4];
    } cases[] = {{"featheresp32", {5, 18, 33, 22}},
                 {"adafruit_feather_esp32_v2", {5, 19, 33, 20}},
                 {"ttgo-t1", {14, 15, 13, 23}},
                 {"ttgo-t-oi-plus", {4, 6, 7, 18}},
                 {"heltec_wifi_lora_32_V3", {9, 10, 8, 42}},
                 {"heltec_wifi_kit_32_V3", {9, 10, 8, 42}},
                 {"arduino_nano_esp32", {13, 11, 10, 22}},
                 {"lolin_d32_pro", {18, 23, 4, 22}},
                 {"lolin_c3_mini", {2, 4, 5, 10}}};
    static const char *const names[] = {"SCK", "MOSI", "SS", "SCL"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (size_t j = 0; j < sizeof names / sizeof *names; j++)
            cr_expect_eq(board_model_pin(board_model_named(cases[i].board), names[j]),
                         cases[i].pins[j], "%s of %s", names[j], cases[i].board);
}

Test(board_table, boards_have_their_own_printed_names) {
    cr_expect_eq(board_model_pin(board_model_named("firebeetle32"), "D5"), 9);
    cr_expect_eq(board_model_pin(board_model_named("firebeetle2"), "D5"), 0);
    cr_expect_eq(board_model_pin(board_model_named("firebeetle2"), "A6"), 4);
    cr_expect_eq(board_model_pin(board_model_named("wemos_d1_mini32"), "D8"), 5);
    cr_expect_eq(board_model_pin(board_model_named("magtag"), "A5"), 4);
    cr_expect_eq(board_model_pin(board_model_named("adafruit_feather_esp32s3"), "A10"), 9);
}

Test(board_table, the_error_has_room_for_the_last_board) {
    epd_error error = {0};
    cr_expect_null(board_model_given("a_mistyped_name", &error));
    cr_expect_not_null(strstr(error.message, "magtag"), "%s", error.message);
}
