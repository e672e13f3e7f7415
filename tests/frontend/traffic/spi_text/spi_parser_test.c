#include <criterion/criterion.h>
#include <string.h>

#include "support/trace_text.h"

static trace parse(const char *text) {
    trace traffic;
    epd_error error;
    cr_assert(trace_from_text(text, strlen(text), &traffic, &error), "%s", error.message);
    return traffic;
}

Test(spi_parser, reads_commands_data_and_repeats) {
    trace traffic = parse("# title\nC 22 D f7 C 20\n\nD 00 ff*3\n");
    static const uint8_t bytes[] = {0x22, 0xf7, 0x20, 0x00, 0xff, 0xff, 0xff};
    static const step_kind kinds[] = {STEP_COMMAND, STEP_DATA, STEP_COMMAND, STEP_DATA};
    cr_assert_eq(traffic.byte_count, sizeof bytes);
    cr_assert_arr_eq(traffic.bytes, bytes, sizeof bytes);
    cr_assert_eq(traffic.step_count, 4);
    for (size_t i = 0; i < 4; i++) {
        cr_expect_eq(traffic.steps[i].kind, kinds[i]);
        cr_expect_eq(traffic.steps[i].line, i < 3 ? 2 : 4);
    }
    cr_expect_eq(traffic.least_end, 14 * EPD_US, "seven bytes at 4 MHz");
    trace_free(&traffic);
}

Test(spi_parser, takes_bytes_as_people_write_them) {
    static const char *const spellings[] = {
        "c 0X01 0x2B 0x1 0",      "C 01h 2Bh 01h 00h",        "C 0x01, 0x2b, 0x01, 0x00, // gates",
        "\tC\t01\tD 2b d 01 00 ", "C 01 2b 01 * 1 00 ff*0#x", "C 01\302\2402b\302\24001\nD 00"};
    trace plain = parse("C 01 2b 01 00");
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        trace traffic = parse(spellings[i]);
        cr_expect(traces_play_alike(&plain, &traffic, 0), "%s", spellings[i]);
        trace_free(&traffic);
    }
    trace_free(&plain);
}

Test(spi_parser, keeps_times_to_the_nanosecond) {
    static const struct {
        const char *text;
        epd_time end;
    } cases[] = {{"delay 10ms", 10000000},
                 {"DELAY 1,5 MS", 1500000},
                 {"delay 2\302\265s", 2000},
                 {"delay .5us delay 1.5ns", 502},
                 {"at 3000000000.000000001s", 3000000000000000001},
                 {"delay 5ms at 1ms C 12", 5002000},
                 {"clock 1MHz C 01 00", 16000},
                 {"bus 3-wire\nC 12", 2250},
                 {"pace 7us read 3", 21000},
                 {"reset", 1000000}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        trace traffic = parse(cases[i].text);
        cr_expect_eq(traffic.least_end, cases[i].end, "%s", cases[i].text);
        trace_free(&traffic);
    }
}

Test(spi_parser, tells_degrees_from_a_command) {
    trace traffic = parse("temperature -5.5 C\ntemperature 20 C 12\ntemperature 30C C 12");
    cr_assert_eq(traffic.step_count, 5);
    cr_expect_eq(traffic.steps[0].value, -5.5);
    cr_expect_eq(traffic.steps[2].kind, STEP_COMMAND);
    cr_expect_eq(traffic.steps[3].value, 30);
    trace_free(&traffic);
}

Test(spi_parser, names_the_line_and_the_cause) {
    static const char *const cases[][2] = {
        {"C 12\nC 1g", "test.spi:2: expected a command code of two hex digits, not '1g'"},
        {"C 24 fff", ":1: 'fff' is not a byte"},
        {"C 24 a", ":1: 'a' is not a byte"},
        {"C 24*2", "only data can be repeated"},
        {"\n\n24 00", ":3: the byte '24' needs a C or a D"},
        {"dealy 10ms", "did you mean 'delay'?"},
        {"delay 10", "a unit of time"},
        {"delay -1ms", "cannot be negative"},
        {"delay 1,000ms", "may mark thousands or decimals"},
        {"delay 99999999999999999999999ns", "limit of 100 years"},
        {"delay 3000000000s\ndelay 3000000000s", ":2: the time is past the limit"},
        {"pace 3000000000s D 00*9999999", "limit of 100 years"},
        {"D ff*99999999999999", "may be 16777216 at most"},
        {"D ff*", "a repeat count, but the line ends"},
        {"read 2 = 00", "too few bytes"},
        {"read 1 = 00 00", "too many bytes"},
        {"temperature 400", "from -128 to 127"},
        {"temperature 70F", "the end of the number"},
        {"clock 0Hz", "from 1 Hz"},
        {"C 12 bus 3-wire", "before the first command"},
        {"panel a\npanel b", ":2: the panel is already 'a'"},
        {"version 2", "version 2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        trace traffic;
        epd_error error = {0};
        cr_expect_not(trace_from_text(cases[i][0], strlen(cases[i][0]), &traffic, &error));
        cr_expect(strstr(error.message, cases[i][1]), "%s: %s", cases[i][0], error.message);
        trace_free(&traffic);
    }
}
