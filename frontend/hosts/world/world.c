#include "hosts/world/world.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/world/i2c_bus.h"
#include "support/fail.h"
#include "support/output_file.h"

#define USUAL_BATTERY_VOLTS 3.9
#define SUPPLY_VOLTS 3.3
#define MOST_VOLTS 24.0
#define USUAL_PRESS_SECONDS 0.3
#define MOST_SECONDS 1e9

const option world_options[] = {
    {"board", "NAME", "the board, if not the project's own: esp32, esp32s3, esp8266, pico, ..."},
    {"reply", "TEXT=FILE", "answer HTTP requests whose URL holds TEXT; may be repeated"},
    {"offline", NULL, "Wi-Fi does not connect"},
    {"files", "FOLDER", "what the flash file system or SD card holds at first"},
    {"press", "PIN@SECONDS", "press a button then, for 0.3 s or +SECONDS; may be repeated"},
    {"input", "PIN=LEVEL", "hold an input high, low, or at so many volts; may be repeated"},
    {"battery", "VOLTS", "the battery, of which analog pins read half (3.9)"},
    {"alarm-pin", "PIN", "the pin wired to the clock chip's interrupt, or none"},
    {0}};

static size_t count_given(const arguments *args, const char *name) {
    size_t count = 0;
    while (arguments_nth(args, name, count))
        count++;
    return count;
}

/* The pin named before `separator`, or PIN_UNKNOWN. `rest` is what follows that. */
static int pin_before(const pinout *pins, const char *text, char separator, const char **rest) {
    const char *end = strchrnul(text, separator);
    char *name = formatted("%.*s", (int)(end - text), text);
    int pin = wiring_pin_named(pins, name);
    free(name);
    *rest = end + (*end != '\0');
    return pin;
}

/* A number from 0 to `most`, which `unit` may follow. */
static bool read_amount(const char **text, char unit, double most, double *amount) {
    char *end;
    *amount = strtod(*text, &end);
    bool read = end != *text && *amount >= 0 && *amount <= most;
    *text = end + ((*end | ' ') == unit);
    return read;
}

static bool add_press(world *outside, const pinout *pins, const char *given, epd_error *error) {
    const char *rest;
    int pin = pin_before(pins, given, '@', &rest);
    double start, held = USUAL_PRESS_SECONDS;
    bool read = read_amount(&rest, 's', MOST_SECONDS, &start);
    if (read && *rest == '+')
        read = read_amount(&rest, 's', MOST_SECONDS, &held) && held > 0;
    if (!read || *rest)
        return fail(error, "--press %s: give a pin and a time, as in 26@90, or 26@90+2 to hold it",
                    given);
    if (pin < 0)
        return fail(error, "--press %s: this board has no such pin", given);
    outside->presses[outside->press_count++] = (button_press){
        pin, (epd_time)llround(start * 1e9), (epd_time)llround((start + held) * 1e9)};
    return true;
}

static bool add_input(world *outside, const pinout *pins, const char *given, epd_error *error) {
    const char *level;
    int pin = pin_before(pins, given, '=', &level);
    double volts = 0;
    if (!strcasecmp(level, "high") || !strcmp(level, "1"))
        volts = SUPPLY_VOLTS;
    else if (strcasecmp(level, "low") != 0 &&
             (!read_amount(&level, 'v', MOST_VOLTS, &volts) || *level))
        return fail(error, "--input %s: give a pin and a level, as in 39=high, 39=low or 35=1.9V",
                    given);
    if (pin < 0)
        return fail(error, "--input %s: this board has no such pin", given);
    outside->input_millivolts[pin] = (int)lround(volts * 1000);
    return true;
}

/* URLs hold "=" far more often than file names do, so the last one divides. */
static bool add_reply(world *outside, const char *given, epd_error *error) {
    const char *equals = strrchr(given, '=');
    if (!equals || !equals[1])
        return fail(error, "--reply %s: give part of a URL and a file, as in /forecast=reply.json",
                    given);
    const char *name = equals + 1;
    if (access(name, R_OK) != 0 || is_folder(name))
        return fail(error, "--reply %s: %s: %s", given, name,
                    strerror(is_folder(name) ? EISDIR : errno));
    char *path = realpath(name, NULL);
    if (!path)
        return fail(error, "--reply %s: it must be a plain file, as it is read more than once",
                    given);
    output_protect(path);
    outside->replies[outside->reply_count++] =
        (web_reply){formatted("%.*s", (int)(equals - given), given), path};
    return true;
}

static bool read_lists(const arguments *args, const pinout *pins, world *outside,
                       epd_error *error) {
    outside->replies = allocate(count_given(args, "reply") + 1, sizeof *outside->replies);
    outside->presses = allocate(count_given(args, "press") + 1, sizeof *outside->presses);
    const char *given;
    bool read = true;
    for (size_t i = 0; read && (given = arguments_nth(args, "reply", i)); i++)
        read = add_reply(outside, given, error);
    for (size_t i = 0; read && (given = arguments_nth(args, "press", i)); i++)
        read = add_press(outside, pins, given, error);
    for (size_t i = 0; read && (given = arguments_nth(args, "input", i)); i++)
        read = add_input(outside, pins, given, error);
    return read;
}

bool world_from_options(const arguments *args, const pinout *pins, world *outside,
                        epd_error *error) {
    *outside = (world){.offline = arguments_has(args, "offline"),
                       .files = arguments_value(args, "files"),
                       .alarm_pin = PIN_UNKNOWN};
    for (int pin = 0; pin < BOARD_PINS; pin++)
        outside->input_millivolts[pin] = NOT_GIVEN;
    if (outside->files && !is_folder(outside->files))
        return fail(error, "--files %s: there is no such folder", outside->files);
    const char *alarm = arguments_value(args, "alarm-pin");
    if (alarm && (outside->alarm_pin = wiring_pin_named(pins, alarm)) == PIN_UNKNOWN)
        return fail(error, "--alarm-pin %s: this board has no such pin", alarm);
    double volts = USUAL_BATTERY_VOLTS;
    const char *battery = arguments_value(args, "battery"), *rest = battery;
    if (battery && (!read_amount(&rest, 'v', MOST_VOLTS, &volts) || *rest))
        return fail(error, "--battery takes volts from 0 to %g, not '%.60s'", MOST_VOLTS, battery);
    outside->battery_millivolts = (int)lround(volts * 1000);
    return start_time_from_options(args, &outside->start_time, error) &&
           read_lists(args, pins, outside, error);
}

void world_free(world *outside) {
    for (size_t i = 0; i < outside->reply_count; i++) {
        free(outside->replies[i].text);
        free(outside->replies[i].path);
    }
    free(outside->replies);
    free(outside->presses);
}
