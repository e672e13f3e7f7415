#include "hosts/live/wiring.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"

enum { DEFAULT_CS = 10, DEFAULT_DC = 9, DEFAULT_RESET = 8, DEFAULT_BUSY = 7 };

const option wiring_options[] = {
    [WIRE_CLOCK] = {"clock", "PIN", "the pin wired to SCL (pins left out are worked out)"},
    [WIRE_DATA] = {"data", "PIN", "the pin wired to SDA"},
    [WIRE_CS] = {"cs", "PIN", "the pin wired to CS#, or none"},
    [WIRE_DC] = {"dc", "PIN", "the pin wired to D/C#, or none for 3-wire"},
    [WIRE_RESET] = {"reset", "PIN", "the pin wired to RES#, or none"},
    [WIRE_BUSY] = {"busy", "PIN", "the pin wired to BUSY, or none"},
    [WIRE_MISO] = {"miso", "PIN", "a separate pin that carries bit-banged reads"},
    [WIRE_POWER] = {"power", "PIN", "a pin that switches the panel's supply, high when on"},
    [WIRE_SRAM_CS] = {"sram-cs", "PIN", "the chip select of an Adafruit board's SRAM, or none"},
    [WIRE_COUNT] = {0}};

static int number_below(const char *text, int limit) {
    char *end;
    long number = strtol(text, &end, 10);
    return isdigit((unsigned char)*text) && !*end && number < limit ? (int)number : PIN_UNKNOWN;
}

int wiring_pin_named(const pinout *pins, const char *name) {
    if (!strcasecmp(name, "none") || !strcmp(name, "-1"))
        return PIN_NONE;
    for (int pin = 0; pins->port_names && pin < pins->count; pin++)
        if (!strcasecmp(name, pins->port_names[pin]))
            return pin;
    static const char *const prefixes[] = {"GPIO", "GP", "IO", "D"};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
        if (!strncasecmp(name, prefixes[i], strlen(prefixes[i])))
            return number_below(name + strlen(prefixes[i]), pins->numbered);
    if (toupper((unsigned char)*name) != 'A')
        return number_below(name, pins->numbered);
    int analog = number_below(name + 1, pins->analog_count);
    return analog < 0 ? PIN_UNKNOWN : pins->first_analog + analog;
}

wiring wiring_unknown(void) {
    wiring wires;
    for (wire which = 0; which < WIRE_COUNT; which++)
        wires.pin[which] = PIN_UNKNOWN;
    return wires;
}

bool wiring_from_options(const arguments *args, const pinout *pins, wiring *given,
                         epd_error *error) {
    *given = wiring_unknown();
    for (wire which = 0; which < WIRE_COUNT; which++) {
        const char *flag = wiring_options[which].name, *name = arguments_value(args, flag);
        if (!name)
            continue;
        int pin = wiring_pin_named(pins, name);
        if (pin == PIN_UNKNOWN && !pins->numbered)
            return fail(error, "--%s %s: no such pin; use %s to %s or none", flag, name,
                        pins->port_names[0], pins->port_names[pins->count - 1]);
        if (pin == PIN_UNKNOWN && !pins->analog_count)
            return fail(error, "--%s %s: no such pin; use 0 to %d or none", flag, name,
                        pins->numbered - 1);
        if (pin == PIN_UNKNOWN)
            return fail(error, "--%s %s: no such pin; use 0 to %d, A0 to A%d%s or none", flag, name,
                        pins->numbered - 1, pins->analog_count - 1,
                        pins->port_names ? ", a name such as PB2" : "");
        if (pin == PIN_NONE && (which == WIRE_CLOCK || which == WIRE_DATA))
            return fail(error, "--%s %s: the panel needs that wire", flag, name);
        for (wire other = 0; other < which; other++)
            if (pin >= 0 && given->pin[other] == pin)
                return fail(error, "--%s and --%s name the same pin", wiring_options[other].name,
                            flag);
        given->pin[which] = pin;
    }
    if (arguments_has(args, "three-wire")) {
        if (given->pin[WIRE_DC] >= 0)
            return fail(error, "--three-wire has no D/C# line: leave out --dc");
        given->pin[WIRE_DC] = PIN_NONE;
    }
    return true;
}

bool wiring_uses(const wiring *wires, int pin) {
    for (wire which = 0; which < WIRE_COUNT; which++)
        if (wires->pin[which] == pin)
            return true;
    return false;
}

wiring wiring_with_defaults(wiring given, const pinout *pins) {
    const wiring uno = {{pins->clock, pins->data, DEFAULT_CS, DEFAULT_DC, DEFAULT_RESET,
                         DEFAULT_BUSY, PIN_NONE, PIN_NONE, PIN_NONE}};
    const int *usual = pins->usual ? pins->usual->pin : uno.pin;
    for (wire which = 0; which < WIRE_COUNT; which++)
        if (given.pin[which] == PIN_UNKNOWN)
            given.pin[which] = wiring_uses(&given, usual[which]) ? PIN_NONE : usual[which];
    return given;
}

void wiring_print_one(FILE *stream, wire which, int pin, const pinout *pins) {
    fprintf(stream, "--%s ", wiring_options[which].name);
    if (pin < 0)
        fputs("none", stream);
    else if (pin < pins->numbered)
        fprintf(stream, "%d", pin);
    else
        fputs(pins->port_names[pin], stream);
}

void wiring_print(FILE *stream, const wiring *wires, const pinout *pins) {
    for (wire which = 0; which < WIRE_COUNT; which++) {
        if (which > WIRE_BUSY && wires->pin[which] < 0)
            continue;
        fputs(which ? " " : "", stream);
        wiring_print_one(stream, which, wires->pin[which], pins);
    }
}
