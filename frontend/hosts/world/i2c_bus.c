#include "hosts/world/i2c_bus.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "hosts/compile/folders.h"
#include "hosts/world/clock_chips.h"
#include "hosts/world/register_file.h"
#include "support/fail.h"
#include "support/output_file.h"

#define USUAL_START "2026-03-01T09:30:00Z"

enum { I2C_ADDRESSES = 128, DS3231_ADDRESS = 0x68, PCF8563_ADDRESS = 0x51 };
enum { FIRST_YEAR = 2000, LAST_YEAR = 2099 }; /* what the clock chips can count */

const option i2c_bus_options[] = {
    {"start-time", "TIME", "the true time at power-on (" USUAL_START ")"},
    {"i2c", "ADDRESS=FILE", "an I2C device: a file of registers, ds3231, pcf8563 or none"},
    {0}};

typedef struct {
    bool is_clock;
    clock_chip clock;
    epd_time interrupt_time;
    register_file *registers;
} i2c_device;

struct i2c_bus {
    i2c_device devices[I2C_ADDRESSES];
    epd_time alarm_time;
};

/* Minutes east of UTC; false if `text` is no zone. */
static bool read_zone(const char *text, int *minutes) {
    int hours = 0, rest = 0, used = 0;
    *minutes = 0;
    if (!*text || !strcasecmp(text, "Z"))
        return true;
    if ((*text != '+' && *text != '-') || sscanf(text + 1, "%2d%n", &hours, &used) != 1)
        return false;
    const char *after = text + 1 + used;
    after += *after == ':';
    if (*after && (sscanf(after, "%2d%n", &rest, &used) != 1 || after[used]))
        return false;
    *minutes = (*text == '-' ? -1 : 1) * (hours * 60 + rest);
    return hours >= 0 && hours < 24 && rest >= 0 && rest < 60;
}

bool start_time_from_options(const arguments *args, int64_t *seconds, epd_error *error) {
    static const char *const forms[] = {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                                        "%Y-%m-%d %H:%M", "%Y-%m-%d"};
    const char *text = arguments_value(args, "start-time");
    text = text ? text : USUAL_START;
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        struct tm date = {0};
        int east;
        const char *rest = strptime(text, forms[i], &date);
        if (!rest || !read_zone(rest, &east))
            continue;
        int day = date.tm_mday, year = date.tm_year + 1900;
        *seconds = timegm(&date) - east * 60;
        if (date.tm_mday != day)
            return fail(error, "--start-time %s: that month has no such day", text);
        return (year >= FIRST_YEAR && year <= LAST_YEAR) ||
               fail(error, "--start-time %s: the year must be from %d to %d", text, FIRST_YEAR,
                    LAST_YEAR);
    }
    return fail(error, "--start-time %.60s: write it as " USUAL_START ", or with +01:00 for Z",
                text);
}

static void add_clock(i2c_device *device, clock_kind kind, int64_t seconds) {
    *device = (i2c_device){.is_clock = true, .interrupt_time = EPD_NEVER};
    clock_chip_start(&device->clock, kind, seconds);
}

static bool add_device(i2c_bus *bus, const char *given, int64_t seconds, epd_error *error) {
    char *end;
    long address = strtol(given, &end, 16);
    if (end == given || *end != '=' || !end[1] || address < 0 || address >= I2C_ADDRESSES)
        return fail(error, "--i2c %s: give a 7-bit address in hexadecimal, as in 0x76=bme280.txt",
                    given);
    const char *what = end + 1;
    i2c_device *device = &bus->devices[address];
    register_file_free(device->registers);
    *device = (i2c_device){0};
    if (!strcasecmp(what, "ds3231") || !strcasecmp(what, "pcf8563"))
        add_clock(device, strcasecmp(what, "ds3231") ? CLOCK_PCF8563 : CLOCK_DS3231, seconds);
    if (device->is_clock || !strcasecmp(what, "none"))
        return true;
    output_protect(what);
    char *text = read_text(what, error);
    device->registers = text ? register_file_parse(what, text, error) : NULL;
    free(text);
    return device->registers != NULL;
}

i2c_bus *i2c_bus_open(const arguments *args, epd_error *error) {
    int64_t seconds = 0;
    if (!start_time_from_options(args, &seconds, error))
        return NULL;
    i2c_bus *bus = allocate(1, sizeof *bus);
    bus->alarm_time = EPD_NEVER;
    add_clock(&bus->devices[DS3231_ADDRESS], CLOCK_DS3231, seconds);
    add_clock(&bus->devices[PCF8563_ADDRESS], CLOCK_PCF8563, seconds);
    const char *given;
    for (size_t i = 0; (given = arguments_nth(args, "i2c", i)); i++)
        if (!add_device(bus, given, seconds, error)) {
            i2c_bus_close(bus);
            return NULL;
        }
    return bus;
}

void i2c_bus_close(i2c_bus *bus) {
    for (int address = 0; bus && address < I2C_ADDRESSES; address++)
        register_file_free(bus->devices[address].registers);
    free(bus);
}

static i2c_device *device_at(i2c_bus *bus, int address) {
    i2c_device *device = address >= 0 && address < I2C_ADDRESSES ? &bus->devices[address] : NULL;
    return device && (device->is_clock || device->registers) ? device : NULL;
}

bool i2c_bus_write(i2c_bus *bus, epd_time now, int address, const uint8_t *bytes, size_t count) {
    i2c_device *device = device_at(bus, address);
    if (device && device->registers)
        register_file_write(device->registers, bytes, count);
    if (!device || !device->is_clock)
        return device != NULL;
    clock_chip_write(&device->clock, now, bytes, count);
    device->interrupt_time = clock_chip_interrupt_time(&device->clock);
    bus->alarm_time = EPD_NEVER;
    for (const i2c_device *each = bus->devices; each < bus->devices + I2C_ADDRESSES; each++)
        if (each->is_clock && each->interrupt_time < bus->alarm_time)
            bus->alarm_time = each->interrupt_time;
    return true;
}

bool i2c_bus_read(i2c_bus *bus, epd_time now, int address, uint8_t *bytes, size_t count) {
    i2c_device *device = device_at(bus, address);
    if (device && device->is_clock)
        clock_chip_read(&device->clock, now, bytes, count);
    else if (device)
        register_file_read(device->registers, bytes, count);
    return device != NULL;
}

epd_time i2c_bus_alarm_time(const i2c_bus *bus) {
    return bus->alarm_time;
}
