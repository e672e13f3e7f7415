/* The circuit board around an emulated microcontroller: numbered pins, an SPI port and a serial
 * port on one side, and the panel on the other. Firmware is run twice: first in a silent trial
 * that shows how it expects to be wired, then for real. Time is the processor's. */
#ifndef HOSTS_MICROCONTROLLER_BOARD_H
#define HOSTS_MICROCONTROLLER_BOARD_H

#include "hosts/link/protocol.h"
#include "hosts/live/wiring.h"

/* --stop-when-idle, --serial-input */
extern const option board_options[];

typedef enum { DRIVE_FLOATING, DRIVE_PULL_DOWN, DRIVE_PULL_UP, DRIVE_LOW, DRIVE_HIGH } pin_drive;

typedef struct {
    live_spi format;
    int clock, data; /* pins */
} spi_port;

typedef struct board board;

typedef struct {
    const char *name;
    const pinout *pins;
    void *context;

    /* Runs it from reset until it ends or board_running is false. If it crashes or cannot start,
     * this fills `error` and returns the exit status, and otherwise 0. */
    int (*run)(void *context, board *circuit, epd_error *error);
} firmware;

/* Does both runs, writes the outputs and returns the exit status. */
int board_run(const arguments *args, const firmware *program);

/* ---- For the processor. Pins are below BOARD_PINS. ---- */

/* Call it before each of the others, and at board_deadline at the latest. */
void board_advance(board *circuit, epd_time time);
bool board_running(const board *circuit);

/* Until then no input changes, unless the processor changes an output. */
epd_time board_deadline(const board *circuit);

void board_drive(board *circuit, int pin, pin_drive drive);

/* The firmware looks at a pin. `with_port` says that it may be after another of the same port. */
bool board_read(board *circuit, int pin, bool with_port);

/* The same level, when the firmware is not looking. */
bool board_level(const board *circuit, int pin);

/* The one input that changes by itself; negative if there is none. */
int board_busy_pin(const board *circuit);

/* A byte that ends now. Returns the one clocked in. */
uint8_t board_transfer(board *circuit, spi_port port, uint8_t byte);

/* How many transfers are sure to bring back zero, unless a pin that steers answers changes. */
uint32_t board_silent_transfers(const board *circuit);
bool board_steers_answers(const board *circuit, int pin);

void board_serial_write(board *circuit, uint8_t byte);
size_t board_serial_left(const board *circuit);
uint8_t board_serial_read(board *circuit);

/* The firmware has stopped for good; `how` completes "stopped NAME, which ...". */
void board_halt(board *circuit, const char *how);

/* In the trial, firmware must not print or change anything outside. */
bool board_is_trial(const board *circuit);

#endif
