/* All that squares.c needs of a processor. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

// NOLINTNEXTLINE(performance-no-int-to-ptr)
#define REGISTER(address) (*(volatile uint32_t *)(uintptr_t)(address))

typedef enum { PIN_RESET, PIN_DC, PIN_CS } output_pin;

/* Sets up the clocks, the pins, SPI and a serial port, and returns the core's rate. */
uint32_t board_start(void);
void board_set(output_pin pin, bool level);
bool board_is_busy(void);
void board_send(uint8_t byte);
void board_print(char letter);

#endif
