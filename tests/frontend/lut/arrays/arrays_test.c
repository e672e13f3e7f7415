#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "lut/arrays/arrays.h"

/* Enough numbers to make a table of whatever comes before them. */
#define FILLER "0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0"
enum { FILLER_SIZE = 20, KEPT = 4 };

static source_array found[KEPT];
static int found_count;

static void keep(void *context, const source_array *array) {
    (void)context;
    if (found_count < KEPT)
        found[found_count] = *array;
    found_count++;
}

static int find(const char *text) {
    found_count = 0;
    cr_assert(arrays_find(text, keep, NULL));
    return found_count;
}

static void expect(const char *text, const char *name, const char *start, size_t count) {
    cr_assert_eq(find(text), 1, "%d arrays in %s", found_count, text);
    cr_assert_str_empty(found->problem, "%s in %s", found->problem, text);
    cr_assert_str_eq(found->name, name, "'%s' in %s", found->name, text);
    cr_assert_eq(found->contents.count, count, "%zu in %s", found->contents.count, text);
    for (size_t i = 0; start[i]; i++) {
        cr_assert(found->contents.items[i].known, "%s", text);
        cr_assert_eq(found->contents.items[i].number, (uint8_t)start[i], "%zu in %s", i, text);
    }
}

static void expect_problem(const char *text, uint32_t line, const char *words) {
    cr_assert_eq(find(text), 1, "%d arrays in %s", found_count, text);
    cr_assert_not_null(strstr(found->problem, words), "'%s' in %s", found->problem, text);
    cr_assert_eq(found->problem_line, line, "%s", text);
}

Test(lut_arrays, c_declarations) {
    expect("const uint8_t Epd::lut[] PROGMEM =\n{0x80," FILLER "};", "lut", "\x80", 21);
    expect("static const uint8_t PROGMEM ws[SIZE] {0x80," FILLER ",};", "ws", "\x80", 21);
    expect("u8 a[] __attribute__((aligned(4))) = {1," FILLER "};", "a", "\1", 21);
    expect("std::array<uint8_t, 21> table = {1," FILLER "};", "table", "\1", 21);
    expect("void f() { int x = g(1); u8 in[] = {1," FILLER "}; }", "in", "\1", 21);
    expect("struct s v = { .lut = {1," FILLER "} };", "lut", "\1", 21);
}

Test(lut_arrays, c_pads_to_the_declared_size) {
    expect("u8 lut[70] = {1," FILLER "};", "lut", "\1", 70);
}

Test(lut_arrays, python_forms) {
    expect("self.lut = [1," FILLER "]", "lut", "\1", 21);
    expect("lut: list[int] = [1," FILLER "]", "lut", "\1", 21);
    expect("lut: bytes = bytes([1," FILLER "])", "lut", "\1", 21);
    expect("if fast: lut = [1," FILLER "]", "lut", "\1", 21);
    expect("pub const LUT: [u8; 21] = [1," FILLER "];", "LUT", "\1", 21);
    expect("luts = {'black': (1," FILLER ")}", "black", "\1", 21);
    expect("LUT = bytearray([1, 2] + [3] * 2 + 20 * [0])", "LUT", "\1\2\3\3", 24);
    expect("LUT = (b'\\x80A\\n\\101'  # row\n b\"\\xff\" + b'\\0' * 20)", "LUT",
           "\x80\x41\n\x41\xff", 25);
    expect("send([1," FILLER "], 21)", "", "\1", 21);
    expect("modes = [([1," FILLER "], 'fast')]", "", "\1", 21);
    expect("LUT = bytes.fromhex('80 48' '4a') + bytes([" FILLER "])", "LUT", "\x80\x48\x4a", 23);
}

Test(lut_arrays, numbers_in_every_base) {
    expect("a = [0X1f, 0b101, B110, 0o17, 200, 0x10u, 0b0100_0000, 07," FILLER "]", "a",
           "\x1f\5\6\17\xc8\x10\x40\7", 28);
}

Test(lut_arrays, constant_expressions) {
    expect("#define T1 30\nconst int VSL = 0x80;\nu8 a[] = {T1, VSL | T1, (1 << 6) + 2 * 3, " FILLER
           "};",
           "a", "\x1e\x9e\x46", 23);
    find("#define T 1\n#define T 2\nu8 a[] = {T, " FILLER "};");
    cr_assert_not(found->contents.items[0].known);
}

Test(lut_arrays, constants_made_of_constants) {
    expect("#define H 296\n#define LAST (H - 1)\nconst uint8_t step = 3;\n"
           "u8 a[] = {LAST % 256, LAST / 256, (uint8_t)LAST, step, " FILLER "};",
           "a", "\x27\1\x27\3", 24);
    expect("import time\nH = const(1 << 9)\na = [H // 256, " FILLER "]", "a", "\2", 21);
}

Test(lut_arrays, devicetree_properties_bring_their_voltages) {
    expect("partial { sdv = [41 a8 32]; dummy-line = <0x1a>;\n lut = [ 80 A0 4801\n"
           "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 ]; };",
           "partial", "\x80\xa0\x48\1", 20);
    cr_assert_eq(found->register_count, 2);
    cr_assert_eq(found->registers[0].op, EPD_OP_SOURCE_VOLTAGE);
    cr_assert_arr_eq(found->registers[0].bytes, "\x41\xa8\x32", 3);
    expect("lut-initial = /bits/ 8 <0x80 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0>;", "lut-initial",
           "\x80\1", 20);
}

Test(lut_arrays, each_titled_dump_is_a_table) {
    cr_assert_eq(find("Full update:\n0x80," FILLER "\n\nfast (1 s): 1," FILLER "\n2\n"), 2);
    cr_assert_str_eq(found[0].name, "Full_update");
    cr_assert_eq(found[0].contents.count, 21);
    cr_assert_str_eq(found[1].name, "fast");
    cr_assert_eq(found[1].contents.count, 22);
    expect("0000: 80 4a 00 00 00 00 00 00 00 00\n000a: 00 00 00 00 00 00 00 00 00 00", "",
           "\x80\x4a", 20);
}

Test(lut_arrays, comments_and_strings_hold_no_numbers) {
    expect("'''x = [" FILLER "]'''\n# it's [" FILLER "]\na = [1, // 2,\n/* 3,\n*/ 4, #if 5\n" FILLER
           "]",
           "a", "\1\4", 22);
}

Test(lut_arrays, rows_are_joined_but_tables_are_not) {
    expect("u8 a[2][21] = {{1," FILLER "}, {2," FILLER "}};", "a", "\1", 42);
    expect_problem("u8 a[2][21] = {{1," FILLER "}, {2}};", 1, "write out their zeros");
    cr_assert_eq(find("a = [[" FILLER "," FILLER "], [" FILLER "," FILLER "]]"), 2);
    cr_assert_eq(found[1].contents.count, 2 * (size_t)FILLER_SIZE);
}

Test(lut_arrays, bare_lists) {
    expect("My waveform\n\n0x80; 16;\t" FILLER, "", "\x80\x10", 22);
    expect("80 4A 10 00 00 00 00 00 00 00\n00 00 00 00 00 00 00 00 00 00", "", "\x80\x4a\x10", 20);
    expect("128 10 " FILLER, "", "\x80\n", 22);
    expect_problem("10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29", 1,
                   "hex or decimal");
}

Test(lut_arrays, code_with_numbers_in_it_is_no_bare_list) {
    char code[512] = "1\n";
    for (int i = 0; i < 2 * FILLER_SIZE; i++)
        snprintf(code + strlen(code), sizeof code - strlen(code), "put(%d);\n", i);
    cr_assert_eq(find(code), 0);
}

Test(lut_arrays, mistakes_are_placed) {
    expect_problem("a = {" FILLER ",\n0x8O, 1}", 2, "'0x8O' is not a number");
    expect_problem("a = {" FILLER "\n1, 2}", 2, "comma");
    expect_problem("a = {" FILLER ",\n010}", 2, "octal");
    expect_problem("a = {" FILLER ",\n#if FAST\n1,\n#else\n2,\n#endif\n}", 2,
                   "depend on the build");
    expect_problem("a = {" FILLER ",\n1,\n", 3, "ends inside");
    expect_problem("a = b'\\x8'", 1, "escape");
    expect_problem("a = [" FILLER ", 1 << 40]", 1, "cannot be worked out");
}

Test(lut_arrays, huge_repeats_are_counted_and_not_made) {
    cr_assert_eq(find("a = [0] * 2000000000 * 2000000000"), 1);
    cr_assert_gt(found->contents.count, MAX_ITEMS);
}
