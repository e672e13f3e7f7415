/* A board's insides, shared by its pins (board.c) and by what runs it (board_run.c). */
#ifndef HOSTS_MICROCONTROLLER_CIRCUIT_H
#define HOSTS_MICROCONTROLLER_CIRCUIT_H

#include "hosts/live/host.h"
#include "hosts/microcontroller/board.h"
#include "hosts/microcontroller/console.h"
#include "hosts/microcontroller/find_wiring.h"
#include "hosts/microcontroller/sram.h"

typedef struct {
    epd_time idle;  /* with nothing happening on the panel's bus */
    epd_time total; /* after which the next update is the last */
} run_limits;

typedef struct {
    const vocabulary *known;
    pin_log log;
    size_t next_review;           /* the length at which the log may be enough */
    bool read_logged[BOARD_PINS]; /* since the last output */
} trial_run;

struct board {
    live_host *host; /* NULL in the trial */
    trial_run trial;
    wiring wires;
    run_limits limits;
    uint8_t drives[BOARD_PINS]; /* pin_drives */
    bool low[BOARD_PINS];       /* as the panel sees each */
    spi_sram sram;
    bool sram_output;
    console serial;
    epd_time now, last_traffic, last_printed;
    bool finishing;   /* past the total limit, with an update running */
    char ending[128]; /* why the run is over; empty while it is not */
};

#endif
