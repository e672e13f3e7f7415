#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/source_file.h"

#define BYTES(text) text, sizeof(text) - 1

Test(source_lines, every_encoding_and_ending_gives_the_same_lines) {
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {{BYTES("x \302\265\n\ny\n")},
                 {BYTES("\357\273\277x \302\265\r\n\r\ny")},
                 {BYTES("x \302\265\r\ry\r")},
                 {BYTES("\377\376x\0 \0\265\0\r\0\n\0\r\0\n\0y\0")},
                 {BYTES("\376\377\0x\0 \0\265\0\n\0\n\0y")},
                 {BYTES("x\0 \0\265\0\n\0\n\0y\0")}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        source_file *source = source_from_memory("file", files[i].bytes, files[i].size);
        line_reader *lines = line_open(source);
        cr_expect_str_eq(line_next(lines), "x \302\265", "file %zu", i);
        cr_expect_str_eq(line_next(lines), "", "file %zu", i);
        cr_expect_str_eq(line_next(lines), "y", "file %zu", i);
        cr_expect_null(line_next(lines));
        cr_expect_eq(line_number(lines), 3);
        cr_expect(line_close(lines, NULL));
        source_close(source);
    }
}

Test(source_lines, endings_may_straddle_the_blocks_that_are_read) {
    enum { LINES = 100000 };
    char *text = allocate(LINES, 3);
    for (int i = 0; i < 3 * LINES; i++)
        text[i] = "x\r\n"[i % 3];
    source_file *source = source_from_memory("file", text, 3 * LINES);
    line_reader *lines = line_open(source);
    int good = 0;
    for (const char *line; (line = line_next(lines));)
        good += strcmp(line, "x") == 0;
    cr_expect_eq(good, LINES);
    cr_expect_eq(line_number(lines), LINES);
    cr_expect(line_close(lines, NULL));
    source_close(source);
    free(text);
}

Test(source_lines, a_zero_byte_is_refused_at_its_line) {
    source_file *source = source_from_memory("file", BYTES("first line\nsecond\0line\n"));
    line_reader *lines = line_open(source);
    cr_expect_str_eq(line_next(lines), "first line");
    cr_expect_null(line_next(lines));
    epd_error error;
    cr_assert_not(line_close(lines, &error));
    cr_expect(strstr(error.message, "file:2: holds a zero byte"));
    source_close(source);
}
