#include "commands/avr_command.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/live/host.h"
#include "hosts/microcontroller/board.h"
#include "session/command_line.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"

static const option avr_options[] = {
    {"mcu", "NAME", "the processor, such as atmega328p, if the file does not name it"},
    {"mhz", "NUMBER", "its clock, which must match the firmware's F_CPU (16)"},
    {"every-cycle", NULL, "simulate waiting loops in full, which is exact and much slower"},
    {0}};

static int start_simulator(const arguments *args) {
    epd_error error;
    char *path = helper_path("epdemu-avr", &error);
    if (!path) {
        fail(&error, "this epdemu was built without simavr, so it cannot run AVR programs: install "
                     "libsimavr-dev and libelf-dev, and run make again");
        return complain(&error);
    }
    int cause = helper_execute(path, arguments_words(args));
    fail(&error, "%s: %s", path, strerror(cause));
    free(path);
    return complain(&error);
}

const subcommand avr_command = {
    .name = "avr",
    .usage = "FIRMWARE.elf [OPTIONS]",
    .summary = "Run a program built for an Uno or Mega against the panel, in simavr",
    .rank = 62,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){avr_options, wiring_options, board_options, live_options,
                                      device_options, outcome_options, NULL},
    .run = start_simulator};
