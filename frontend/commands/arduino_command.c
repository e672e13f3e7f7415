#include <stdlib.h>

#include "hosts/arduino/sketch_build.h"
#include "hosts/arduino/sketch_process.h"
#include "hosts/live/host.h"
#include "session/session.h"
#include "support/fail.h"

/* An Uno's names, with room for any board's numbers. See core/pins_arduino.h. */
static const pinout host_pins = {.count = BOARD_PINS,
                                 .numbered = BOARD_PINS,
                                 .first_analog = 14,
                                 .analog_count = 8,
                                 .clock = 13,
                                 .data = 11};

static int run_arduino(const arguments *args) {
    epd_error error;
    sketch_program program = {.name = arguments_operand(args, 0)};
    program.path = sketch_build(args, program.name, &error);
    if (!program.path)
        return complain(&error);
    int status = board_run(args, &(firmware){program.name, &host_pins, &program, sketch_run});
    free(program.path);
    return status;
}

const subcommand arduino_command = {
    .name = "arduino",
    .usage = "SKETCH [--library DIR]... [OPTIONS]",
    .summary = "Build an Arduino sketch and run it against the panel",
    .rank = 61,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){build_options, wiring_options, board_options, live_options,
                                      device_options, outcome_options, NULL},
    .run = run_arduino};
