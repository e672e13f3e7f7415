#include <criterion/criterion.h>
#include <string.h>

#include "hosts/world/register_file.h"

static unsigned read_after(register_file *device, const char *written, size_t count) {
    uint8_t bytes[2];
    register_file_write(device, (const uint8_t *)written, count);
    register_file_read(device, bytes, sizeof bytes);
    return (unsigned)bytes[0] << 8 | bytes[1];
}

Test(register_file, listed_registers_stay_and_others_remember) {
    register_file *device =
        register_file_parse("a", "\xef\xbb\xbf# id\r\n0xD0: 60, 0x61\r\n", NULL);
    cr_expect_eq(read_after(device, "\xd1\x07\x08", 3), 0x6108);
    cr_expect_eq(read_after(device, "\xd0", 1), 0x6061);
    register_file_free(device);
}

Test(register_file, rows_overlap_as_words_or_as_commands) {
    register_file *words = register_file_parse("a", "00: 12 34\n01: 56 78\n", NULL);
    register_file *commands = register_file_parse("a", "2400: 66 67\n", NULL);
    cr_expect_eq(read_after(words, "\0", 1), 0x1234);
    cr_expect_eq(read_after(words, "\1", 1), 0x5678);
    cr_expect_eq(read_after(commands, "\x24\0", 2), 0x6667);
    register_file_free(words);
    register_file_free(commands);
}

Test(register_file, takes_the_output_of_i2cdump) {
    register_file *device = register_file_parse(
        "a",
        "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
        "10: 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 41 XX    .?????????????AX\n",
        NULL);
    cr_expect_eq(read_after(device, "\x1e", 1), 0x41ff);
    register_file_free(device);
}

Test(register_file, names_the_line_that_is_wrong) {
    static const char *const texts[] = {"00: 01\nzz: 01", "00: 01\n01: 123", "00: 01\n0100: 01"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        epd_error error;
        cr_expect_null(register_file_parse("a.txt", texts[i], &error));
        cr_expect_not_null(strstr(error.message, "a.txt:2: "));
    }
}
