/* A panel wired to a microcontroller that is not there: what a driver's SPI write, pin write, pin
 * read and delay call in place of hardware.
 *
 * On its own, a board keeps virtual time, so a delay or a refresh takes next to none. In a program
 * started by `epdemu run`, it attaches to that command's panel, window, recording and options.
 * If that command ends first, the board counts an error, BUSY reads low and the program goes on.
 *
 * A board that is not attached shares nothing with any other. Use each from one thread at a time.
 */
#ifndef EPDEMU_BOARD_H
#define EPDEMU_BOARD_H

#include "epdemu.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct epd_board epd_board;

/* `panel` is a name or a file, as for epd_panel_open; an attached board has the command's panel
 * instead. It starts powered, with RES# high, CS# low and a 4 MHz clock. NULL on a failure. */
epd_board *epd_board_open(const char *panel, epd_error *error);

/* Lets a running update finish, and returns how many errors were diagnosed in all. */
unsigned epd_board_close(epd_board *board);

/* Sends a command or data, by the level of D/C#, if CS# is low. A NULL `sent` sends zeros.
 * `received` may be NULL; it gets the chip's bytes during a read command, and zeros otherwise. */
void epd_board_spi(epd_board *board, const uint8_t *sent, uint8_t *received, size_t count);
void epd_board_set_spi_clock(epd_board *board, uint32_t hertz);

/* SCL and SDA are for bit-banged SPI, and BS1 high chooses 9-bit words. */
void epd_board_set_pin(epd_board *board, epd_pin pin, bool level);

/* Polling takes time, so a loop on BUSY ends even without a delay. If the chip is asleep, that is
 * an error, and after a virtual minute BUSY reads low so that a test fails rather than hangs. */
bool epd_board_get_pin(epd_board *board, epd_pin pin);

void epd_board_delay(epd_board *board, epd_time duration);

/* For a driver's timeouts. It takes time as polling does. */
epd_time epd_board_now(epd_board *board);

/* The ink at a pixel now; white outside the glass. */
epd_shade epd_board_shade(epd_board *board, int x, int y);

/* How many errors have been diagnosed so far. */
unsigned epd_board_errors(epd_board *board);

/* Errors and warnings are printed to standard error until a listener takes the events instead. An
 * attached board has no events: the command reports. */
void epd_board_listen(epd_board *board, epd_listener *listener, void *context);

/* For all else that epdemu.h can look at or set; NULL if the board is attached. Leave its listener
 * to the board. */
epd_device *epd_board_device(epd_board *board);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
