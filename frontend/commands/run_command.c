#include <stdlib.h>

#include "hosts/linux/calls/supervisor.h"
#include "hosts/live/program.h"
#include "session/session.h"
#include "support/fail.h"

enum { USUAL_SPI_BUFFER = 4096 };

static const option run_options[] = {
    {"spi-buffer", "BYTES", "the longest SPI message, as spidev.bufsiz sets it on a Pi (4096)"},
    {"no-devices", NULL, "emulate no Pi, and keep virtual time: for programs that link libepdemu"},
    {0}};

static int run_words(const arguments *args, char *const *words) {
    epd_error error;
    int spi_buffer = USUAL_SPI_BUFFER;
    if (!arguments_integer(args, "spi-buffer", 1, PI_LARGEST_SPI_BUFFER, &spi_buffer, &error))
        return complain(&error);
    bool is_pi = !arguments_has(args, "no-devices");
    live_setup setup = {.name = words[0],
                        .time_source = is_pi ? LIVE_TIME_WALL : LIVE_TIME_VIRTUAL};
    live_host *host = live_open(args, setup, &error);
    if (!host)
        return complain(&error);
    if (!is_pi)
        return live_run_program(host, words, NULL);
    hat board;
    if (hat_from_options(args, epd_device_panel(live_device(host)), &board, &error))
        return supervisor_run(host, &board, (size_t)spi_buffer, words);
    live_abandon(host);
    return complain(&error);
}

static int run_program(const arguments *args) {
    size_t count = 0;
    while (arguments_operand(args, count))
        count++;
    char **words = allocate(count + 1, sizeof *words);
    for (size_t i = 0; i < count; i++)
        words[i] = (char *)arguments_operand(args, i);
    int status = run_words(args, words);
    free(words);
    return status;
}

const subcommand run_command = {
    .name = "run",
    .usage = "--panel NAME [OPTIONS] -- PROGRAM [ARGUMENT]...",
    .summary = "Run a Raspberry Pi program on this machine, against the panel",
    .rank = 60,
    .min_operands = 1,
    .max_operands = -1,
    .groups = (const option *const[]){hat_options, run_options, live_options, device_options,
                                      outcome_options, NULL},
    .run = run_program,
    .details = "The program finds a Pi 4's /dev/spidev*, /dev/gpiochip0 and board files, and "
               "Python finds RPi.GPIO. It must be built for this machine, and needs no root.\n"
               "Lines have GPIO (BCM) numbers. Waveshare's HAT has --reset 17 --dc 25 --busy 24 "
               "--cs 8 --power 18, and an Inky has --reset 27 --dc 22 --busy 17 --cs 8."};
