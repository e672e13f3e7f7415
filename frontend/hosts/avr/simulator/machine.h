/* One run of an AVR in simavr, as the processor of a board. */
#ifndef HOSTS_AVR_SIMULATOR_MACHINE_H
#define HOSTS_AVR_SIMULATOR_MACHINE_H

#include <sim_avr.h>

#include "hosts/avr/instructions.h"
#include "hosts/avr/models.h"
#include "hosts/microcontroller/board.h"

typedef struct {
    const char *name;
    const elf_image *image;
    const avr_model *model;
    uint32_t hertz;
    bool every_cycle;
} avr_program;

/* A firmware's `run`; the context is an avr_program. */
int machine_run(void *context, board *circuit, epd_error *error);

/* ---- Between the simulator's files ---- */

enum { MOST_PORTS = 11, LARGEST_RAM = 8192 + 512 };

typedef struct machine machine;

/* The handlers that simavr had for a register which we watch. */
typedef struct {
    avr_io_read_t read;
    avr_io_write_t write;
    void *read_context, *write_context;
} register_handlers;

typedef struct {
    avr_io_addr_t input, direction, output; /* PINx, DDRx, PORTx */
    int pins[8];                            /* the board's, by bit; or PIN_NONE */
    pin_drive drives[8];
} io_port;

struct machine {
    const avr_program *program;
    avr_t *avr;
    board *circuit;
    register_handlers handlers[MAX_IOs];
    io_port ports[MOST_PORTS];
    int port_count;
    bool busy_level;
    uint8_t spi_byte, paused_timer_interrupts;

    avr_cycle_count_t last_cycle, lost_cycles; /* newer simavrs restart the count at a reset */
    avr_cycle_count_t last_output, deadline;
    uint64_t timer_reads;
    uint8_t snapshot[LARGEST_RAM];
};

/* Brings the board's clock up to the processor's. */
void machine_sync(machine *mcu);

/* An output has changed, so the board's deadline may have too. */
void machine_note_output(machine *mcu);

/* Runs for about that many cycles; 1 is one instruction. */
void machine_step(machine *mcu, avr_cycle_count_t cycles);
void machine_code(const machine *mcu, uint16_t code[CODE_WINDOW]);

/* Puts a handler in front of simavr's, which stays in `handlers`. */
void machine_watch_reads(machine *mcu, avr_io_addr_t address, avr_io_read_t read);
void machine_watch_writes(machine *mcu, avr_io_addr_t address, avr_io_write_t write);

/* peripherals.c: ports, SPI and the serial port. */
void peripherals_connect(machine *mcu);
void peripherals_update(machine *mcu);

/* waits.c: if the program is only waiting, moves the clock on and returns true. */
void waits_connect(machine *mcu);
bool waits_skip(machine *mcu);

#endif
