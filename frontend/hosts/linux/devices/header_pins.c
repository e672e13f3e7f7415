#include "hosts/linux/devices/pi.h"

/* Lines that change in one call reach the panel in this order, the clock last. */
static const struct {
    wire which;
    epd_pin pin;
} inputs[] = {{WIRE_POWER, EPD_PIN_VCI}, {WIRE_RESET, EPD_PIN_RES}, {WIRE_DC, EPD_PIN_DC},
              {WIRE_CS, EPD_PIN_CS},     {WIRE_DATA, EPD_PIN_SDA},  {WIRE_CLOCK, EPD_PIN_SCL}};

static bool is_driven(const gpio_line *line) {
    uint64_t lets_go =
        line->output_level ? GPIO_V2_LINE_FLAG_OPEN_DRAIN : GPIO_V2_LINE_FLAG_OPEN_SOURCE;
    return line->setting.flags & GPIO_V2_LINE_FLAG_OUTPUT && !(line->setting.flags & lets_go);
}

/* A wire that nothing drives keeps its level, but for CS# and RES#, which modules pull up. */
static bool wire_level(const raspberry_pi *pi, wire which) {
    int number = pi->board.wires.pin[which];
    if (number < 0)
        return pi->wire_levels[which];
    const gpio_line *line = &pi->lines[number];
    if (which == WIRE_CS && number == pi->spi_selects)
        return false;
    if (is_driven(line))
        return line->output_level;
    return which == WIRE_CS || which == WIRE_RESET || pi->wire_levels[which] ||
           line->setting.flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN;
}

/* Not before a device is opened: a program that links libepdemu drives the panel's pins itself. */
static void connect_header(raspberry_pi *pi) {
    pi->connected = true;
    pi->wire_levels[WIRE_POWER] = pi->wire_levels[WIRE_RESET] = true;
    live_set_pin(pi->host, EPD_PIN_BS1, pi->board.wires.pin[WIRE_DC] < 0);
}

void header_update(raspberry_pi *pi) {
    if (!pi->connected)
        connect_header(pi);
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        bool level = wire_level(pi, inputs[i].which);
        if (level != pi->wire_levels[inputs[i].which])
            live_set_pin(pi->host, inputs[i].pin, level);
        pi->wire_levels[inputs[i].which] = level;
    }
}

bool header_level(raspberry_pi *pi, int line) {
    const int *wired = pi->board.wires.pin;
    if (is_driven(&pi->lines[line]))
        return pi->lines[line].output_level;
    if (line == wired[WIRE_BUSY])
        return live_get_pin(pi->host, EPD_PIN_BUSY);
    if ((line == wired[WIRE_DATA] || line == wired[WIRE_MISO]) &&
        epd_drives_sda(live_device(pi->host)))
        return live_get_pin(pi->host, EPD_PIN_SDA);
    return pi->lines[line].pulled_up;
}

void header_review(const raspberry_pi *pi) {
    int dc = pi->board.wires.pin[WIRE_DC];
    char strays[PI_LINES * sizeof ", 57"];
    size_t length = 0;
    for (int line = 0; line < PI_LINES; line++)
        if (pi->lines[line].was_output && !wiring_uses(&pi->board.wires, line))
            length += (size_t)snprintf(strays + length, sizeof strays - length, "%s%d",
                                       length ? ", " : "", line);
    if (length && dc >= 0 && !pi->lines[dc].was_output)
        live_tell(pi->host,
                  "never drove D/C#, on GPIO %d, but drove %s, where nothing is wired. Give its "
                  "wiring with --hat, or with --dc, --reset and --busy",
                  dc, strays);
}
