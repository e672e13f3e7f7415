/* Tests driver.c with no hardware:
 *
 *     cc check_driver.c driver.c $(pkg-config --cflags --libs epdemu) -o check_driver */
#include <epdemu_board.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver.h"
#include "hal.h"

static epd_board *board;
static const epd_pin pins[] = {EPD_PIN_CS, EPD_PIN_DC, EPD_PIN_RES, EPD_PIN_BUSY};

void hal_spi_write(const uint8_t *bytes, size_t count) {
    epd_board_spi(board, bytes, NULL, count);
}

void hal_pin_write(hal_pin pin, bool level) {
    epd_board_set_pin(board, pins[pin], level);
}

bool hal_pin_read(hal_pin pin) {
    return epd_board_get_pin(board, pins[pin]);
}

void hal_delay_ms(uint32_t milliseconds) {
    epd_board_delay(board, milliseconds * EPD_MS);
}

static colour diamonds(int x, int y) {
    return (colour)((abs(x - WIDTH / 2) + abs(y - HEIGHT / 2)) / 25 % 3);
}

static colour glass(int x, int y) {
    epd_shade shade = epd_board_shade(board, x, y);
    return shade.accent > 0.5 ? RED : shade.darkness > 0.5 ? BLACK : WHITE;
}

int main(void) {
    epd_error error;
    board = epd_board_open("gdey042z98", &error);
    if (!board) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    driver_show(diamonds);
    int wrong = 0;
    for (int y = 0; y < HEIGHT; y += 7)
        for (int x = 0; x < WIDTH; x += 7)
            wrong += glass(x, y) != diamonds(x, y);
    printf("%d wrong pixels after %.1f s\n", wrong, (double)epd_board_now(board) / EPD_SECOND);
    return epd_board_close(board) > 0 || wrong > 0;
}
