/* What the Pi's GPIO registers can do, for our RPi.GPIO. Unlike a request for lines, this claims
 * nothing: any process may set any pin, and an output's level is latched while it is an input. */
#include <errno.h>

#include "hosts/linux/devices/gpio_chip.h"

/* These are RPi.GPIO's own numbers. */
enum { FUNCTION_OUT, FUNCTION_IN, FUNCTION_SERIAL = 40, FUNCTION_SPI, FUNCTION_I2C };
enum { PULL_UP = 22 };

static uint32_t function_of(const gpio_line *state, uint32_t line) {
    if (state->has_direction)
        return state->setting.flags & GPIO_V2_LINE_FLAG_OUTPUT ? FUNCTION_OUT : FUNCTION_IN;
    if ((line >= 9 && line <= 11) || (line >= 19 && line <= 21))
        return FUNCTION_SPI;
    if (line == 2 || line == 3)
        return FUNCTION_I2C;
    return line == 14 || line == 15 ? FUNCTION_SERIAL : FUNCTION_IN;
}

static void set_direction(gpio_line *state, bool is_output) {
    uint64_t edges = is_output ? 0 : state->setting.flags & LINE_EDGES;
    state->setting.flags = edges | (is_output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT);
    state->has_direction = true;
    state->was_output |= is_output;
}

/* The panel acts on an edge of these, so it must hear of one when it happens. */
static bool is_urgent(const raspberry_pi *pi, int line) {
    const int *wired = pi->board.wires.pin;
    return line == wired[WIRE_RESET] || line == wired[WIRE_POWER] || line == wired[WIRE_CLOCK];
}

void gpio_set_latch(raspberry_pi *pi, int line, bool level) {
    if (line >= PI_LINES)
        return;
    pi->lines[line].output_level = level;
    header_update(pi);
}

long gpio_access_register(raspberry_pi *pi, const caller *who, register_access *access) {
    if (access->line >= PI_LINES)
        return -EINVAL;
    int line = (int)access->line;
    gpio_line *state = &pi->lines[line];
    switch (access->action) {
    case REGISTER_GET_FUNCTION:
        access->value = function_of(state, access->line);
        return 0;
    case REGISTER_GET_LEVEL:
        access->value = header_level(pi, line);
        return 0;
    case REGISTER_SET_LATCH:
        pi->driver = who->thread;
        gpio_set_latch(pi, line, access->value);
        return 0;
    case REGISTER_MAKE_INPUT:
    case REGISTER_MAKE_OUTPUT:
        set_direction(state, access->action == REGISTER_MAKE_OUTPUT);
        state->pulled_up = access->value == PULL_UP;
        header_update(pi);
        access->value = !is_urgent(pi, line);
        return 0;
    default:
        return -EINVAL;
    }
}
