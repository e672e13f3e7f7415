/* The world around a board, which every kind of project takes the same options for. */
#ifndef HOSTS_WORLD_WORLD_H
#define HOSTS_WORLD_WORLD_H

#include "hosts/live/wiring.h"

/* A subcommand lists i2c_bus_options beside these. */
extern const option world_options[];

enum { NOT_GIVEN = -1 };

typedef struct {
    int pin;
    epd_time start, end;
} button_press;

typedef struct {
    char *text; /* that a URL must hold */
    char *path; /* absolute */
} web_reply;

typedef struct {
    int64_t start_time; /* seconds since 1970 */
    bool offline;
    const char *files; /* or NULL */

    web_reply *replies;
    size_t reply_count;
    button_press *presses;
    size_t press_count;

    int battery_millivolts;
    int input_millivolts[BOARD_PINS]; /* or NOT_GIVEN */
    int alarm_pin;                    /* may be PIN_NONE or PIN_UNKNOWN */

    /* For the caller to set; see hosts/virtual_board/guest_program.h. */
    bool inputs_rest_high, trial_is_slow, is_application;
} world;

/* Free it whether or not this fails. */
bool world_from_options(const arguments *args, const pinout *pins, world *outside,
                        epd_error *error);
void world_free(world *outside);

#endif
