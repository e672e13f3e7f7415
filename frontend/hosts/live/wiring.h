/* Which of a microcontroller's numbered pins go to which of the panel's. */
#ifndef HOSTS_LIVE_WIRING_H
#define HOSTS_LIVE_WIRING_H

#include <stdio.h>

#include "support/arguments.h"

enum { BOARD_PINS = 128, PIN_NONE = -1, PIN_UNKNOWN = -2 };

typedef enum {
    WIRE_CLOCK,
    WIRE_DATA,
    WIRE_CS,
    WIRE_DC, /* none means 3-wire */
    WIRE_RESET,
    WIRE_BUSY,
    WIRE_MISO,
    WIRE_POWER,
    WIRE_SRAM_CS,
    WIRE_COUNT
} wire;

typedef struct {
    int pin[WIRE_COUNT];
} wiring;

typedef char port_name[sizeof "P1.15"];

/* How a board's pins are called. Those from `numbered` on have only a port's name. */
typedef struct {
    int count, numbered;
    int first_analog, analog_count;
    const port_name *port_names; /* "PB5", one for each pin; or NULL */
    int clock, data;             /* of the SPI port */
    const wiring *usual;         /* in vendors' examples; NULL for as on an Uno */
} pinout;

/* One for each wire, in the same order. */
extern const option wiring_options[];

/* "4", "D4", "GPIO4", "IO4", "GP4", "A0" or a port's name, in any letter case. PIN_NONE for "none",
 * and PIN_UNKNOWN if the board has no such pin. */
int wiring_pin_named(const pinout *pins, const char *name);

/* The wires that the options name; the others are PIN_UNKNOWN. */
bool wiring_from_options(const arguments *args, const pinout *pins, wiring *given,
                         epd_error *error);

wiring wiring_unknown(void);

/* `given`, with its unknown wires as the board usually has them. */
wiring wiring_with_defaults(wiring given, const pinout *pins);

bool wiring_uses(const wiring *wires, int pin);

/* As options: "--clock 13 --data 11 ...". */
void wiring_print(FILE *stream, const wiring *wires, const pinout *pins);
void wiring_print_one(FILE *stream, wire which, int pin, const pinout *pins);

#endif
