/* A board's insides, for the files of this folder. */
#ifndef HOSTS_MICROCONTROLLER_CIRCUIT_H
#define HOSTS_MICROCONTROLLER_CIRCUIT_H

#include "hosts/live/host.h"
#include "hosts/microcontroller/board.h"
#include "hosts/microcontroller/console.h"
#include "hosts/microcontroller/find_wiring.h"
#include "hosts/virtual_board/guest/sram.h"

typedef struct {
    epd_time idle;  /* with nothing happening on the panel's bus */
    epd_time total; /* out of deep sleep, after which the next update is the last */
    int boots;      /* 0 for any number */
    bool exact;     /* the user gave that number */
} run_limits;

typedef struct {
    pin_log log;
    size_t next_review; /* the length at which the log may be enough */
    epd_time last_output;
    epd_time fell_at[BOARD_PINS];

    /* When each pin was first read since the last output; only if `read_after` is `outputs` + 1. */
    uint64_t outputs, read_after[BOARD_PINS];
    epd_time first_read[BOARD_PINS];
    bool follows_outputs[BOARD_PINS]; /* it has been read just after one, as BUSY is */
    bool held_up[BOARD_PINS];         /* that is so now, and it is pulled up */
} trial_run;

enum { BUTTON_KEYS = 9 };

typedef enum { REST_UNKNOWN, REST_LOW, REST_HIGH } resting_level;

/* What is wired to the pins besides the panel. */
typedef struct {
    uint8_t rests[BOARD_PINS]; /* resting_levels */
    int alarm_pin;
    int buttons[BUTTON_KEYS], button_count; /* the pins behind the window's keys */
} surroundings;

struct board {
    live_host *host; /* NULL in the trial */
    trial_run trial;
    wiring wires;
    run_limits limits;
    const world *outside;
    surroundings around;
    i2c_bus *i2c;
    bool watched;  /* in a window, whose keys are buttons */
    unsigned keys; /* that are down, as bits */
    epd_time last_press_end;

    uint8_t drives[BOARD_PINS]; /* pin_drives */
    uint8_t asked[BOARD_PINS];  /* the same, unless the pin is held */
    bool held[BOARD_PINS];
    bool low[BOARD_PINS]; /* as the panel sees each */
    spi_sram sram;
    bool sram_output;
    console serial;
    epd_time now, last_traffic, last_printed;
    epd_time slept; /* in deep sleep */
    bool asleep, deep_asleep;
    int boots, boots_at_last_traffic;
    bool sent_anything;
    bool finishing;   /* past the total limit, with an update running */
    char ending[256]; /* why the run is over; empty while it is not */
};

/* The level of an input that is not the panel's. */
bool input_level(const board *circuit, int pin);

/* The same, for a sleeping processor, which no trial hurries along. */
bool input_true_level(const board *circuit, int pin);

/* The firmware reads or watches it, so it may be a button. */
void input_met(board *circuit, int pin);

/* When a press or an alarm next changes an input; EPD_NEVER if none will. */
epd_time inputs_next_change(const board *circuit);

#endif
