/* Each heuristic of the guess, with traffic on either side of it. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "support/trace_text.h"
#include "traffic/find_panel/identify.h"

#define INIT(last_gate) "reset C 12 wait C 01 " last_gate " 00 C 11 03\n"
#define WINDOW(x, y) "C 44 " x " C 45 00 00 " y "\n"
#define GLASS_200 INIT("c7 00") WINDOW("00 18", "c7 00")
#define GLASS_296 INIT("27 01") WINDOW("00 0f", "27 01")
#define GLASS_250 INIT("f9 00") WINDOW("00 0f", "f9 00")
#define PICTURE_200 "C 24 00 ff*4999\n"
#define PICTURE_296 "C 24 00 ff*4735\n"
#define PICTURE_250 "C 24 00 ff*3999\n"
#define FULL "C 22 f7 C 20 wait\n"
#define PARTIAL "C 22 ff C 20 wait\n"
#define OWN_LUT "C 22 c7 C 20 wait\n"

static epd_panel panel;
static char notes[4096];

static const epd_panel *guess_with(const char *chip, const char *text) {
    trace traffic;
    epd_error error;
    cr_assert(trace_from_text(text, strlen(text), &traffic, &error), "%s", error.message);
    cr_assert(identify_panel(&traffic, chip, &panel, &error), "%s", error.message);
    notes[0] = '\0';
    for (size_t index = 0; index < traffic.note_count; index++)
        snprintf(notes + strlen(notes), sizeof notes - strlen(notes), "%s\n", traffic.notes[index]);
    trace_free(&traffic);
    return &panel;
}

static const epd_panel *guess(const char *text) {
    return guess_with(NULL, text);
}

static bool has_ping_pong(const epd_panel *guessed) {
    return guessed->otp.display_option[guessed->chip.ping_pong_byte] & 0x40;
}

Test(identify, the_size_is_that_of_the_window_trimmed_to_known_glass) {
    static const struct {
        const char *text;
        int width, height;
    } cases[] = {
        {GLASS_200 PICTURE_200 FULL, 200, 200},
        {GLASS_250 PICTURE_250 FULL, 122, 250},
        {INIT("8b 00") WINDOW("00 0b", "8b 00") "C 24 00 ff*1679 " FULL, 96, 140},
        {INIT("c7 00") WINDOW("00 19", "c8 00") PICTURE_200 FULL, 200, 200},
        {INIT("27 01") "C 44 02 05 C 45 10 00 1f 00 C 4e 02 C 4f 10 00 C 24 0f*64 " PARTIAL, 128,
         296},
        {"flag starts-late\n" PICTURE_296 FULL, 128, 296},
        {"C 12 wait C 44 00 00 1f 03 C 45 00 00 df 01 C 24 00 ff*47999 " FULL, 800, 480},
        {INIT("0f 01")
             WINDOW("00 31",
                    "0f 01") "C c4 00 31 C c5 00 00 0f 01 C 24 00 ff*13599 C a4 00 ff*13599 " FULL,
         792, 272},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        guess(cases[index].text);
        cr_expect(panel.width == cases[index].width && panel.height == cases[index].height,
                  "case %zu: %s", index, notes);
    }
}

Test(identify, the_chip_follows_the_lut_the_commands_and_the_addresses) {
    static const struct {
        const char *text, *chip;
    } cases[] = {
        {GLASS_200 PICTURE_200 FULL, "ssd1681"},
        {GLASS_296 "C 21 00 80 " PICTURE_296 FULL, "ssd1680"},
        {GLASS_250
         "C 74 54 C 7e 3b C 32 90 00*6 60 00*6 90 00*6 60 00*13 14 14 00*33 " PICTURE_250 OWN_LUT,
         "ssd1675a"},
        {GLASS_250
         "C 74 54 C 7e 3b C 32 90 00*9 60 00*9 90 00*9 60 00*19 14 14 00*48 " PICTURE_250 OWN_LUT,
         "ssd1675b"},
        {GLASS_296 "C 32 66 66 99 99 00*16 ff ff 00*8 " PICTURE_296 "C 22 c4 C 20", "ssd1608"},
        {GLASS_250 "C 32 66 66 99 99 00*12 0f*4 00*10 " PICTURE_250 "C 22 c4 C 20", "il3895"},
        {"C 12 wait C 44 00 00 1f 03 C 45 00 00 df 01 C 24 00 ff*47999 " FULL, "ssd1677"},
        {INIT("0f 01") WINDOW("00 31", "0f 01") "C 91 00 C 24 00 ff*13599 C a4 00 ff*13599 " FULL,
         "ssd1683"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++)
        cr_expect_str_eq(guess(cases[index].text)->chip.name, cases[index].chip, "case %zu: %s",
                         index, notes);
}

Test(identify, a_named_chip_is_no_guess) {
    cr_expect(guess(GLASS_200 PICTURE_200 FULL)->guess.chip && panel.guess.glass);
    cr_expect(!guess_with("ssd1683", GLASS_200 PICTURE_200 FULL)->guess.chip && panel.guess.glass);
    cr_expect_str_eq(panel.chip.name, "ssd1683");
}

static epd_ink_kind ink_of(const char *text) {
    return guess(text)->ink.kind;
}

Test(identify, a_second_picture_means_colour_unless_it_is_a_copy_or_grays) {
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 ff 00*4999 " FULL), EPD_INK_BWR);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 ff 00*4999 "), EPD_INK_BWR);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 00 ff*4999 " FULL), EPD_INK_BW);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 00 ff*99"), EPD_INK_BW);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 00*5000 " FULL), EPD_INK_BW);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 ff 00*4999 " PARTIAL), EPD_INK_BW);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 ff*4999 00 C 21 80 00 " FULL PARTIAL),
                 EPD_INK_BWR);
    cr_expect_eq(ink_of(GLASS_200 PICTURE_200 "C 26 ff*4999 00 C 21 40 00 " FULL), EPD_INK_BW);
    cr_expect_eq(
        ink_of(
            GLASS_200
            "C 32 65 00*11 64 00*11 61 00*11 60 00*23 14 14 00 02 05 00*79 22*6 00*3 " PICTURE_200
            "C 26 ff 00*4999 " OWN_LUT),
        EPD_INK_BW);
}

/* The stand-in OTP of colour glass, written as a driver would write a vendor's LUT. */
Test(identify, a_written_lut_that_raises_colour_means_colour) {
    static epd_panel red;
    cr_assert(epd_panel_open("gdeh0154z90", NULL, &red, NULL));
    size_t size = epd_waveform_set_size(&red.chip), lut = epd_lut_size(red.chip.lut_layout);
    const uint8_t *set =
        red.otp.waveforms + size * (size_t)epd_otp_search(&red.chip, &red.otp, 1, 25);
    char text[2048] = GLASS_200 PICTURE_200 "C 26 ff 00*4999 C 32";
    for (size_t index = 0; index < lut; index++)
        snprintf(text + strlen(text), sizeof text - strlen(text), " %02x", set[index]);
    snprintf(text + strlen(text), sizeof text - strlen(text), " C 04 %02x %02x %02x " OWN_LUT,
             set[lut + 2], set[lut + 3], set[lut + 4]);
    cr_expect_eq(ink_of(text), EPD_INK_BWR, "%s", notes);
}

#define CAPTURED_BUSY(seconds)                                                                     \
    "flag captured\n" GLASS_200 PICTURE_200 "C 22 f7 at 1s C 20 at 1.001s busy high at " seconds   \
    " busy low\n"

Test(identify, a_captured_busy_of_over_nine_seconds_means_colour) {
    cr_expect_eq(ink_of(CAPTURED_BUSY("16s")), EPD_INK_BWR);
    cr_expect_eq(ink_of(CAPTURED_BUSY("10.1s")), EPD_INK_BWR);
    cr_expect_eq(ink_of(CAPTURED_BUSY("9.9s")), EPD_INK_BW);
}

#define LATE(bw, end)                                                                              \
    "flag captured\nflag starts-late\nC 24 " bw " C 26 ff 00*4999 C 22 c7 at 1s C 20 " end

Test(identify, with_the_lut_missed_the_paper_and_busy_tell_colour_from_grays) {
    cr_expect_eq(ink_of(LATE("00 ff*4999", "")), EPD_INK_BWR);
    cr_expect_eq(ink_of(LATE("0f 00*4999", "")), EPD_INK_BW);
    cr_expect_eq(ink_of(LATE("00 ff*4999", "at 1.001s busy high at 4s busy low")), EPD_INK_BW);
    cr_expect_eq(ink_of(LATE("00 ff*4999", "at 1.001s busy high at 8s busy low")), EPD_INK_BWR);
}

Test(identify, ping_pong_is_on_if_the_driver_leaves_the_old_plane_to_the_chip) {
    cr_expect(has_ping_pong(guess(GLASS_200 PICTURE_200 FULL PARTIAL PICTURE_200 PARTIAL)));
    cr_expect(panel.guess.ping_pong, "some known 200x200 panel has it on");
    cr_expect_not(has_ping_pong(guess(GLASS_200 PICTURE_200 FULL PARTIAL "C 26 ff*5000 " PARTIAL)));
    cr_expect_not(has_ping_pong(guess(GLASS_200 PICTURE_200 PARTIAL FULL PARTIAL)));
}

Test(identify, the_glass_starts_where_the_source_mode_and_the_window_put_the_picture) {
    cr_expect_eq(guess(GLASS_296 "C 21 00 80 " PICTURE_296 FULL)->first_source, 8);
    cr_expect_eq(panel.guess.first_source, 8);
    cr_expect_eq(
        guess(INIT("27 01") WINDOW("01 10", "27 01") "C 4e 01 " PICTURE_296 FULL)->first_source, 8);
    cr_expect_eq(panel.guess.first_source, 8);
    cr_expect(strstr(notes, "panels like it") && strstr(notes, "gdem029t94"), "%s", notes);
}

Test(identify, a_place_that_known_panels_hardly_have_is_a_departure) {
    cr_expect_eq(guess(GLASS_296 PICTURE_296 FULL)->first_source, 0);
    cr_expect(panel.guess.known[0] && panel.guess.first_source == 8);
    /* The init that was missed may have chosen the source mode. */
    guess("flag starts-late\n" WINDOW("00 0f", "27 01") PICTURE_296 FULL);
    cr_expect(!panel.guess.known[0] || panel.guess.first_source == panel.first_source);
}

Test(identify, a_size_just_off_a_known_one_is_a_departure_and_one_far_off_is_not) {
    guess(INIT("f9 00") WINDOW("00 0e", "f9 00") "C 21 00 80 C 24 00 ff*3749 " FULL);
    cr_expect(panel.width == 120 && panel.guess.width == 122 && panel.guess.height == 250, "%s",
              notes);
    guess(INIT("8b 00") WINDOW("00 0b", "8b 00") "C 24 00 ff*1679 " FULL);
    cr_expect(!panel.guess.known[0] && strstr(notes, "no built-in panel"), "%s", notes);
}

Test(identify, a_source_mode_that_only_some_displays_choose_is_the_one_after_a_reset) {
    guess(GLASS_250 PICTURE_250 FULL GLASS_250 "C 21 00 80 " PICTURE_250 FULL);
    cr_expect_eq(panel.first_source, 8);
    cr_expect_eq(panel.chip.commands[0x21].reset[1], 0x80);
    cr_expect_eq(panel.guess.first_source, 8);
    /* No known 128x296 black and white panel starts so, and there the first display is wrong. */
    guess(GLASS_296 PICTURE_296 FULL GLASS_296 "C 21 00 80 " PICTURE_296 FULL);
    cr_expect_eq(panel.chip.commands[0x21].reset[1], 0x00);
}

Test(identify, a_reversed_scan_puts_a_short_picture_on_the_last_gates) {
    cr_expect_eq(
        guess("C 12 wait C 01 27 01 01 " WINDOW("00 0f", "f9 00") PICTURE_250 FULL)->first_gate,
        296 - 250);
    cr_expect_eq(
        guess("C 12 wait C 01 27 01 00 " WINDOW("00 0f", "f9 00") PICTURE_250 FULL)->first_gate, 0);
}
