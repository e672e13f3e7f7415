#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "epdemu.h"

#define REGISTERS                                                                                  \
    "otp option: 80 44 02 00 00 00 40 01 02 03 04\notp user: 01 02 03 04 05 06 07 08 09 0A\n"

static epd_otp otp;
static epd_error error;

/* A chip with two sets of 159 bytes. `lines` of 27 bytes are listed, and then `after`. */
static bool load(const char *before, int lines, const char *fill, const char *after) {
    static const char json[] = "{\"base\": \"ssd1680\", \"otp_sets\": 2}";
    static char text[4096];
    epd_chip chip;
    cr_assert(epd_chip_parse("small", json, strlen(json), &chip, NULL));
    int length = sprintf(text, "%s", before);
    for (int line = 0; line < lines; line++) {
        length += sprintf(text + length, "otp bw %d:", 27 * line);
        for (int at = 0; at < 9; at++)
            length += sprintf(text + length, " %s", fill);
        length += sprintf(text + length, "\r\n");
    }
    length += sprintf(text + length, "%s", after);
    otp = (epd_otp){.stand_in = true};
    return epd_otp_load(&chip, &otp, (const uint8_t *)text, (size_t)length, &error);
}

static void expect_refusal(bool loaded, const char *words) {
    cr_expect_not(loaded);
    cr_expect_not_null(strstr(error.message, words), "%s", error.message);
    cr_expect(otp.stand_in && otp.waveforms[2] == 0 && otp.user_id[0] == 0);
}

Test(otp_listing, it_gives_the_waveforms_the_modes_the_vcom_and_the_user_id) {
    cr_assert(load("otp bw 0: 11 22\nreset\n" REGISTERS, 12, "00 00 7F", "otp bw 0: cut"), "%s",
              error.message);
    cr_expect(otp.waveforms[0] == 0 && otp.waveforms[323] == 0x7f && !otp.stand_in);
    cr_expect(epd_otp_set_mode(&otp, 0) == 1 && epd_otp_set_mode(&otp, 1) == 2);
    cr_expect(otp.vcom[0] == 0 && otp.vcom[1] == 0x44);
    cr_expect(otp.display_option[9] == 4 && otp.user_id[9] == 10);
}

Test(otp_listing, a_damaged_one_is_refused_and_changes_nothing) {
    expect_refusal(load(REGISTERS, 11, "00 00 7f", ""), "has 297 of its 324 bytes");
    expect_refusal(load(REGISTERS, 3, "00 00 7f", "otp bw 108: 00"),
                   "line 6: \"otp bw\" should go on from 81");
    expect_refusal(load(REGISTERS, 12, "00 0 7f", ""), "line 3: byte 1");
    expect_refusal(load("", 12, "00 00 7f", ""), "\"otp option\" has 0");
    expect_refusal(load(REGISTERS, 12, "ff ff ff", ""), "no temperature range");
}
