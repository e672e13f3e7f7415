#include "hosts/live/host.h"
#include "hosts/microcontroller/board.h"
#include "hosts/project/c_project.h"
#include "session/command_line.h"

static int run_arduino(const arguments *args) {
    return arduino_run(args, arguments_operand(args, 0));
}

const subcommand arduino_command = {
    .name = "arduino",
    .usage = "SKETCH [--library DIR]... [OPTIONS]",
    .summary = "Build an Arduino sketch and run it against the panel",
    .rank = 61,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){build_options, world_options, i2c_bus_options, wiring_options,
                                      board_options, boot_options, live_options, device_options,
                                      outcome_options, NULL},
    .run = run_arduino,
    .details = "This is `epdemu run SKETCH`, except that a sketch which could be for any board is "
               "built for a generic one, with an Uno's pin names and no vendor's macro."};
