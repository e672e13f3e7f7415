#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "hosts/library/epdemu_board.h"
#include "hosts/link/wires.h"

static epd_board *board;
static char last_error[EPD_NAME_SIZE];

static void hear(void *context, const epd_device *device, const epd_event *event) {
    (void)context, (void)device;
    if (event->kind == EPD_EVENT_DIAGNOSTIC && event->diagnostic->severity == EPD_ERROR)
        snprintf(last_error, sizeof last_error, "%s", event->diagnostic->rule->name);
}

static void set_up(void) {
    board = epd_board_open("gdey0154d67", NULL);
    epd_board_listen(board, hear, NULL);
}

static void tear_down(void) {
    epd_board_close(board);
}

TestSuite(library_board, .init = set_up, .fini = tear_down);

static void send(uint8_t command, const char *data, size_t count) {
    epd_board_set_pin(board, EPD_PIN_DC, false);
    epd_board_spi(board, &command, NULL, 1);
    epd_board_set_pin(board, EPD_PIN_DC, true);
    epd_board_spi(board, (const uint8_t *)data, NULL, count);
}

Test(library_board, bytes_take_their_clocks_and_reads_come_back) {
    epd_board_set_spi_clock(board, 8000);
    send(0x1a, "\x2a\x50", 2);
    send(0x1b, "", 0);
    uint8_t answer[2];
    epd_board_spi(board, NULL, answer, sizeof answer);
    cr_expect_arr_eq(answer, "\x2a\x50", 2);
    cr_expect_eq(epd_board_now(board) / EPD_MS, 6);
}

Test(library_board, an_lsb_first_port_reverses_what_it_sends_and_what_it_reads) {
    send(0x1a, "\x2a\x50", 2);
    wires bus;
    epd_wires_init(&bus, epd_board_device(board), false);
    const live_spi lsb_first = {.hertz = 1000000, .lsb_first = true};
    uint8_t answer[2];
    epd_wires_transfer(&bus, lsb_first, &(uint8_t){0xd8}, NULL, 1); /* 0x1b backwards */
    epd_wires_set_pin(&bus, EPD_PIN_DC, true);
    epd_wires_transfer(&bus, lsb_first, NULL, answer, sizeof answer);
    cr_expect_arr_eq(answer, "\x54\x0a", 2);
}

Test(library_board, a_deselected_chip_hears_nothing) {
    epd_board_set_pin(board, EPD_PIN_CS, true);
    send(0x12, "", 0);
    cr_expect_not(epd_board_get_pin(board, EPD_PIN_BUSY));
}

Test(library_board, a_loop_with_no_delay_outlasts_a_refresh) {
    send(0x24, NULL, 200 * 200 / 8);
    send(0x18, "\x80", 1);
    send(0x22, "\xf7", 1);
    send(0x20, "", 0);
    epd_time end = epd_get_status(epd_board_device(board)).busy_until;
    while (epd_board_get_pin(board, EPD_PIN_BUSY))
        continue;
    cr_expect_leq(epd_board_now(board) - end, 2 * EPD_MS);
    cr_expect_gt(epd_board_shade(board, 199, 199).darkness, 0.9);
    cr_expect_eq(epd_board_shade(board, 200, -1).darkness, 0);
    cr_expect_eq(epd_board_errors(board), 0);
}

Test(library_board, waiting_for_a_sleeping_chip_is_an_error_and_ends) {
    send(0x10, "\x01", 1);
    while (epd_board_get_pin(board, EPD_PIN_BUSY))
        epd_board_delay(board, 10 * EPD_MS);
    cr_expect_eq(epd_board_now(board) / EPD_SECOND, 60);
    cr_expect_eq(epd_board_errors(board), 1);
    cr_expect_str_eq(last_error, "asleep");
}

Test(library_board, a_mistyped_panel_is_named) {
    epd_error error;
    cr_expect_null(epd_board_open("gdey0154d76", &error));
    cr_expect_not_null(strstr(error.message, "gdey0154d67"));
}
