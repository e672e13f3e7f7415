/* A byte's writer is right if changing that one byte of the trace changes that byte of RAM. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "support/trace_text.h"
#include "window/model/search.h"
#include "window/model/writers.h"

static trace traffic;
static epd_device *start;
static history *past;
static writer_finder finder;

static void open_history(const char *chip, const char *text) {
    epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_open(NULL, chip, &panel, &error), "%s", error.message);
    cr_assert(trace_from_text(text, strlen(text), &traffic, &error), "%s", error.message);
    start = epd_create(&panel);
    past = history_open(&traffic, start, HISTORY_BUDGET);
    history_play(past);
    history_settle(past, true);
}

static void close_history(void) {
    writers_clear(&finder);
    history_close(past);
    epd_destroy(start);
    trace_free(&traffic);
}

TestSuite(writers, .fini = close_history);

/* The byte at the end of the trace, or -1 if it was never written. */
static int byte_at(ram_address address) {
    epd_device *device = epd_clone(start);
    player_run(&(player){0}, &traffic, device, EPD_NEVER);
    epd_ram_view ram = epd_get_ram(device, 0, address.bank ^ epd_get_status(device).banks_swapped);
    int index = address.y * ram.stride + address.x;
    int byte = ram.written[index] ? ram.bytes[index] : -1;
    epd_destroy(device);
    return byte;
}

static void expect_true_writer(ram_address address) {
    int byte = byte_at(address);
    ram_writer writer = find_ram_writer(&finder, past, past->end, address);
    cr_assert_eq(writer.command == NO_INDEX, byte < 0, "X %d, Y %d holds %d", address.x, address.y,
                 byte);
    if (byte < 0)
        return;
    const command_span *command = span_item(&past->log.commands, writer.command);
    const word_span *words = span_item(&past->log.words, command->first_words);
    uint8_t *sent = traffic.bytes + traffic.steps[words->step].offset + 1 + writer.byte;
    *sent ^= 0xff;
    cr_assert_eq(byte_at(address), byte ^ 0xff, "X %d, Y %d", address.x, address.y);
    *sent ^= 0xff;
}

Test(writers, follow_every_entry_mode_wraps_and_counters_outside_the_window) {
    char text[2048] = "reset\n";
    for (int mode = 0; mode < 8; mode++) {
        int left = mode % 3, top = mode;
        int x[] = {left + 2, left}, y[] = {top + 3, top}, across = mode & 1, down = mode >> 1 & 1;
        snprintf(text + strlen(text), sizeof text - strlen(text),
                 "C 11 %02x C 44 %02x %02x C 45 %02x 00 %02x 00 C 4e %02x C 4f %02x 00\n"
                 "C 24 55*%d\nD 55*3\n",
                 mode, x[across], x[!across], y[down], y[!down], left + 1 + 3 * (mode == 5),
                 top + 2, 2 + 4 * (7 - mode));
    }
    open_history("ssd1681", text);
    for (int y = 0; y < 12; y++)
        for (int x = 0; x < 6; x++)
            expect_true_writer((ram_address){0, 0, x, y});
}

Test(writers, follow_a_bank_through_a_swap) {
    open_history("ssd1681", "reset\nC 37 00*5 40 00*4\nC 24 11*50 C 4e 00 C 4f 00 00 C 26 22*50\n"
                            "C 22 ff C 20\nwait\nC 4e 00 C 4f 00 00 C 24 33*25\n");
    for (int i = 0; i < 4; i++)
        expect_true_writer((ram_address){0, i % 2, 3, i / 2});
}

Test(writers, a_frame_sent_by_rows_is_traced_to_its_first) {
    char text[8192] = "reset\nC 47 f7\nwait\n";
    for (int row = 0; row < 190; row++)
        snprintf(text + strlen(text), sizeof text - strlen(text),
                 "C 4e 00 C 4f %02x 00 C 24 00*25\n", row);
    open_history("ssd1681", text);
    expect_true_writer((ram_address){0, 0, 7, 0});
    ram_writer fill = find_ram_writer(&finder, past, past->end, (ram_address){0, 0, 7, 199});
    cr_assert_eq(((command_span *)span_item(&past->log.commands, fill.command))->code, 0x47);
}

Test(writers, a_register_has_the_last_command_that_the_chip_took) {
    open_history("ssd1681", "C 11 01\nC 11 02\ndelay 1ms\nC 10 01\nC 11 03\ndelay 1ms\nreset\n");
    cr_assert_eq(find_register_writer(&finder, past, past->end, 0, EPD_OP_ENTRY_MODE), 1);
    cr_assert_eq(find_last_reset(&finder, past, past->end), 4);
    cr_assert_eq(find_register_writer(&finder, past, 5 * EPD_US, 0, EPD_OP_ENTRY_MODE), 0);
    cr_assert_eq(find_register_writer(&finder, past, past->end, 0, EPD_OP_BORDER), NO_INDEX);
}

Test(writers, search_tells_codes_from_data_and_words) {
    open_history("ssd1681", "C 22 f7\nC 24 00*300\nD 22 f7\nC 22 c7\nC 11 03\nC 11 01\nreset\n");
    const struct {
        const char *query, *commands;
    } cases[] = {{"22", "02"},          {"0x22, 0xF7", "01"}, {"C 22 f7", "0"},
                 {"d f7", "01"},        {"ENTRY", "34"},      {"y decrements", "4"},
                 {"hardware res", "5"}, {"f7 22", ""},        {"face", ""}};
    match_list matches = {0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        search_commands(&matches, past, cases[i].query);
        char found[16] = "";
        for (size_t j = 0; j < matches.count; j++)
            found[j] = (char)('0' + matches.commands[j]);
        cr_expect_str_eq(found, cases[i].commands, "'%s' found %s", cases[i].query, found);
    }
    free(matches.commands);
}
