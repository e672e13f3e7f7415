/* The board's names for its pins. epdemu writes them for each project, so its own code has none. */
#ifndef Pins_Arduino_h
#define Pins_Arduino_h

#include <stdint.h>

#if __has_include(<epdemu_board_pins.h>)
#include <epdemu_board_pins.h>
#else
static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13; /* for editors and linters */
#endif

/* SCK, MOSI and SS, for that code. */
#ifdef __cplusplus
extern "C" const uint8_t epdemu_spi_pins[3];
#endif

#endif
