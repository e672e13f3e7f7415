#include "hosts/linux/pi_program.h"

#include <stdlib.h>

#include "hosts/linux/calls/supervisor.h"
#include "hosts/live/program.h"
#include "support/fail.h"

enum { USUAL_SPI_BUFFER = 4096 };

const option pi_options[] = {
    {"hat", "waveshare|inky", "whose wiring to start from (inky for Inky panels, else waveshare)"},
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

int pi_run_program(const arguments *args) {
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
