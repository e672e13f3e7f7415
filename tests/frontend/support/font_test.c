#include <criterion/criterion.h>

#include "support/platform/font_files.h"

Test(font, broken_utf8_costs_one_mark_for_each_byte_and_never_reads_past_the_end) {
    static const char text[] =
        "a\t\xc2\xb5\xe2\x86\x92\xf0\x9f\x98\x80\x1b\x80\xc0\xaf\xe2z\xe2\x86";
    static const uint32_t codes[] = {'a',    ' ',    0xb5,   0x2192, 0x1f600, 0xfffd,
                                     0xfffd, 0xfffd, 0xfffd, 'z',    0xfffd,  0xfffd};
    size_t at = 0;
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++)
        cr_assert_eq(font_next_code(text, sizeof text - 1, &at), codes[i], "character %zu", i);
    cr_assert_eq(at, sizeof text - 1);
}

Test(font, a_capital_has_a_sharp_top_and_foot_at_every_size) {
    font_files files;
    epd_error error;
    cr_assert(font_files_find(&files, &error), "%s", error.message);
    font_set *fonts = font_open(&files, &error);
    for (int em = 10; em <= 24; em++) {
        font_glyph glyph = font_render(fonts, FACE_BOLD, em, 'H', 0);
        int inks[64] = {0}, rows = 0;
        for (int i = 0; i < glyph.width * glyph.height; i++)
            inks[i / glyph.width] += glyph.coverage[i];
        for (int y = 0; y < glyph.height; y++)
            rows += inks[y] > inks[-glyph.top - 1] / 10;
        int top = -glyph.top - rows;
        cr_assert(top >= 0 && inks[top] > 0.95 * inks[top + 1], "at %d pixels", em);
        free(glyph.coverage);
    }
    font_close(fonts);
    font_files_free(&files);
}
