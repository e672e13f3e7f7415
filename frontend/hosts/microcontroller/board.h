/* The circuit board around an emulated microcontroller: numbered pins, an SPI port and a serial
 * port on one side, and the panel on the other. Firmware is run twice: first in a silent trial
 * that shows how it expects to be wired, then for real. Time is the processor's. */
#ifndef HOSTS_MICROCONTROLLER_BOARD_H
#define HOSTS_MICROCONTROLLER_BOARD_H

#include "hosts/link/protocol.h"
#include "hosts/world/i2c_bus.h"
#include "hosts/world/world.h"

/* --stop-when-idle, --serial-input */
extern const option board_options[];

/* --stop-after-boots, for processors that can sleep. */
extern const option boot_options[];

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

/* The same, for a caller that has read the world's options itself. */
int board_run_in(const arguments *args, const firmware *program, const world *outside);

/* ---- For the processor. Pins are below BOARD_PINS. ---- */

/* Call it before each of the others, and at board_deadline at the latest. */
void board_advance(board *circuit, epd_time time);
bool board_running(const board *circuit);

/* Until then no input changes, unless the processor changes an output. */
epd_time board_deadline(const board *circuit);

/* Advances to `time`, or to an earlier one at which an input may have changed. */
void board_wait(board *circuit, epd_time time);
epd_time board_now(const board *circuit);

void board_drive(board *circuit, int pin, pin_drive drive);

/* A held pin keeps its drive, in deep sleep too; the last one asked for applies on release. */
void board_hold(board *circuit, int pin, bool held);

/* The firmware takes `level` for this input's active one, so a resistor holds it at the other. */
void board_expect(board *circuit, int pin, bool level);

/* The firmware looks at a pin. `with_port` says that it may be after another of the same port. */
bool board_read(board *circuit, int pin, bool with_port);

/* The same level, when the firmware is not looking. */
bool board_level(const board *circuit, int pin);

/* The levels of all the inputs; outputs count as low. */
void board_input_levels(const board *circuit, bool levels[BOARD_PINS]);

/* The one input that changes by itself; negative if there is none. */
int board_busy_pin(const board *circuit);

/* A byte that ends now. Returns the one clocked in. */
uint8_t board_transfer(board *circuit, spi_port port, uint8_t byte);

/* If not, its data bytes bring back zero until the next command. */
bool board_panel_may_answer(const board *circuit);

/* The pin on one of the panel's wires; negative if there is none, and in the trial. */
int board_wire(const board *circuit, wire which);

void board_serial_write(board *circuit, uint8_t byte);
void board_serial_end_line(board *circuit);      /* so that a message of ours starts on its own */
FILE *board_serial_stream(const board *circuit); /* NULL in the trial */
size_t board_serial_left(const board *circuit);
uint8_t board_serial_read(board *circuit);

i2c_bus *board_i2c(board *circuit);

typedef struct {
    epd_time duration; /* may be EPD_NEVER */
    bool deep;         /* pins are let go, and the firmware boots again afterwards */
    int pin_count;
    struct {
        uint8_t pin;
        bool level;
    } wakes[BOARD_PINS];
} sleep_request;

/* Returns whether pins woke it, and marks them in `woke`, unless the run ends first. */
bool board_sleep(board *circuit, const sleep_request *request, bool woke[BOARD_PINS]);

/* The firmware has stopped for good; `how` completes "stopped NAME, which ...". */
void board_halt(board *circuit, const char *how);

/* In the trial, firmware must not print or change anything outside. */
bool board_is_trial(const board *circuit);

#endif
