#include "hosts/linux/pi_program.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "hosts/linux/calls/supervisor.h"
#include "hosts/live/program.h"
#include "support/fail.h"

enum { USUAL_SPI_BUFFER = 4096 };

const option pi_options[] = {
    {"hat", "waveshare|inky", "whose wiring to start from (inky for Inky panels, else waveshare)"},
    {"spi-buffer", "BYTES", "the longest SPI message, as spidev.bufsiz sets it on a Pi (4096)"},
    {"no-devices", NULL, "emulate no Pi, and keep virtual time: for programs that link libepdemu"},
    {0}};

/* With neither option, the date is this computer's and the I2C bus is empty. */
static bool read_world(const arguments *args, pi_setup *setup, epd_error *error) {
    if (!arguments_has(args, "start-time") && !arguments_has(args, "i2c"))
        return true;
    int64_t start;
    if (!start_time_from_options(args, &start, error) ||
        !(setup->i2c_devices = i2c_bus_open(args, error)))
        return false;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (arguments_has(args, "start-time"))
        setup->date_offset = (start - now.tv_sec) * (int64_t)EPD_SECOND - now.tv_nsec;
    return true;
}

static int run_on_pi(const arguments *args, char *const *words) {
    epd_error error;
    int spi_buffer = USUAL_SPI_BUFFER;
    if (!arguments_integer(args, "spi-buffer", 1, PI_LARGEST_SPI_BUFFER, &spi_buffer, &error))
        return complain(&error);
    live_host *host =
        live_open(args, (live_setup){.name = words[0], .time_source = LIVE_TIME_WALL}, &error);
    if (!host)
        return complain(&error);
    pi_setup setup = {.spi_buffer = (size_t)spi_buffer};
    if (!hat_from_options(args, epd_device_panel(live_device(host)), &setup.board, &error) ||
        !read_world(args, &setup, &error)) {
        live_abandon(host);
        return complain(&error);
    }
    int status = supervisor_run(host, &setup, words);
    i2c_bus_close(setup.i2c_devices);
    return status;
}

static int run_without_pi(const arguments *args, char *const *words) {
    epd_error error;
    const option *const unused[] = {pi_options, wiring_options, i2c_bus_options};
    for (size_t i = 0; i < sizeof unused / sizeof(option *); i++)
        for (const option *each = unused[i]; each->name; each++)
            if (arguments_has(args, each->name) && strcmp(each->name, "no-devices") != 0)
                fprintf(stderr, "epdemu: warning: --%s has no effect with --no-devices\n",
                        each->name);
    live_host *host =
        live_open(args, (live_setup){.name = words[0], .time_source = LIVE_TIME_VIRTUAL}, &error);
    return host ? live_run_program(host, words, NULL) : complain(&error);
}

int pi_run_program(const arguments *args) {
    size_t count = 0;
    while (arguments_operand(args, count))
        count++;
    char **words = allocate(count + 1, sizeof *words);
    for (size_t i = 0; i < count; i++)
        words[i] = (char *)arguments_operand(args, i);
    int status = (arguments_has(args, "no-devices") ? run_without_pi : run_on_pi)(args, words);
    free(words);
    return status;
}
