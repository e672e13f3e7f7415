#include <criterion/criterion.h>
#include <stdlib.h>

#include "hosts/compile/tool.h"

static void check(const char *complaint, const char *expected) {
    char *header = missing_header(complaint);
    cr_expect_str_eq(header ? header : "none", expected);
    free(header);
}

Test(arduino_tool, reads_the_missing_header_from_both_compilers) {
    check("a.ino:1:10: fatal error: Fonts/A b.h: No such file or directory\n", "Fonts/A b.h");
    check("In file included from x:\na.ino:1:10: fatal error: 'GFX.h' file not found\n", "GFX.h");
    check("a.ino:3:1: error: expected ';'\n", "none");
    check("fatal error: too many errors\nld: x: No such file or directory\n", "none");
}
