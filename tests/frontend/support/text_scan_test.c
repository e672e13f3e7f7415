#include <criterion/criterion.h>

#include "support/text_scan.h"

Test(text_scan, decimals) {
    static const struct {
        const char *text, *rest;
        int decimals;
        int64_t number;
    } cases[] = {
        {"1.5", "", 3, 1500},       {"-1,25 ms", " ms", 2, -125}, {"2e+06Hz", "Hz", 0, 2000000},
        {"0.0000000015", "", 9, 2}, {"3else", "else", 0, 3},      {"1e30", NULL, 0, 0},
        {".", NULL, 0, 0}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        int64_t number = 0;
        const char *rest = scan_decimal(cases[index].text, cases[index].decimals, &number);
        cr_expect(cases[index].rest ? rest && strcmp(rest, cases[index].rest) == 0 : !rest, "%s",
                  cases[index].text);
        cr_expect_eq(number, cases[index].number, "%s", cases[index].text);
    }
}

Test(text_scan, escapes) {
    const char *text = "a\\x27\\0\\177\\n\\\\";
    uint8_t bytes[6];
    for (size_t index = 0; index < sizeof bytes; index++)
        cr_assert_not_null(text = scan_string_byte(text, &bytes[index]));
    cr_expect_arr_eq(bytes, "a'\0\x7f\n\\", sizeof bytes);
    cr_expect_eq(*text, '\0');
    static const char *const broken[] = {"\\x2", "\\q", "\\", "\\777"};
    for (size_t index = 0; index < sizeof broken / sizeof *broken; index++)
        cr_expect_null(scan_string_byte(broken[index], bytes), "%s", broken[index]);
}

Test(text_scan, words_match_whole) {
    cr_expect(word_is("TRI", 3, "wire tri"));
    cr_expect_not(word_is("tri", 3, "string triand"));
    cr_expect(word_ends_in("EPD_SendData", 12, "cmd data"));
}
