#include "hosts/microcontroller/circuit.h"

#include "support/text.h"

#define LONGEST_STEP (100 * EPD_MS)
#define WINDOW_STEP (10 * EPD_MS)

#define WAITING_STEP EPD_SECOND

/* Drivers look at BUSY sooner than this after a command, and hold RES# low for longer than that. */
#define PROMPT_READ (250 * EPD_MS)
#define SHORTEST_RESET (10 * EPD_US)

/* The trial goes on past the first picture, since partial updates tell most about the panel. */
enum { FIRST_REVIEW = 1024, AMPLE_WORDS = 1 << 19, LONGEST_LOG = 16 << 20, AMPLE_ACTIVATIONS = 12 };

static const epd_pin panel_pins[WIRE_COUNT] = {
    [WIRE_CLOCK] = EPD_PIN_SCL,  [WIRE_DATA] = EPD_PIN_SDA,  [WIRE_CS] = EPD_PIN_CS,
    [WIRE_DC] = EPD_PIN_DC,      [WIRE_RESET] = EPD_PIN_RES, [WIRE_BUSY] = EPD_PIN_COUNT,
    [WIRE_MISO] = EPD_PIN_COUNT, [WIRE_POWER] = EPD_PIN_VCI, [WIRE_SRAM_CS] = EPD_PIN_COUNT};

bool board_is_trial(const board *circuit) {
    return !circuit->host;
}

void board_halt(board *circuit, const char *how) {
    if (!circuit->ending[0])
        snprintf(circuit->ending, sizeof circuit->ending, "%s", how);
}

bool board_running(const board *circuit) {
    return !circuit->ending[0] && (!circuit->host || live_running(circuit->host));
}

static void halt_after(board *circuit, const char *what, epd_time span, const char *advice) {
    char how[sizeof circuit->ending];
    snprintf(how, sizeof how, "%s for %s (see %s)", what, text_duration(span).text, advice);
    board_halt(circuit, how);
}

static void note_traffic(board *circuit) {
    circuit->last_traffic = circuit->now;
    circuit->boots_at_last_traffic = circuit->boots;
    circuit->sent_anything = true;
}

/* Endless firmware is stopped as an update ends, so that no picture is left half written. */
static void check_limits(board *circuit) {
    bool operating = circuit->host && epd_next_change(live_device(circuit->host)) != EPD_NEVER;
    bool presses_to_come = circuit->now < circuit->last_press_end;
    if (operating || presses_to_come)
        circuit->last_traffic = circuit->now;
    if (circuit->now - circuit->last_traffic >= circuit->limits.idle)
        halt_after(circuit, "left the panel alone", circuit->limits.idle, "--stop-when-idle");
    epd_time awake = circuit->now - circuit->slept;
    if (awake < circuit->limits.total || presses_to_come)
        return;
    if (operating && epd_get_status(live_device(circuit->host)).will_display)
        circuit->finishing = true;
    bool overdue = awake / 2 >= circuit->limits.total &&
                   circuit->now - circuit->last_press_end >= circuit->limits.total;
    if (!circuit->host || overdue || (circuit->finishing && !operating))
        halt_after(circuit, "ran", circuit->now, "--stop-after");
}

void board_advance(board *circuit, epd_time time) {
    time = time < EPD_TIME_LIMIT ? time : EPD_TIME_LIMIT;
    if (time <= circuit->now)
        return;
    if (circuit->asleep)
        circuit->last_traffic += time - circuit->now;
    if (circuit->deep_asleep)
        circuit->slept += time - circuit->now;
    circuit->now = time;
    if (circuit->serial.pending_size && time - circuit->last_printed >= LONGEST_STEP)
        console_flush(&circuit->serial);
    if (circuit->host)
        live_advance(circuit->host, time);
    if (circuit->watched)
        circuit->keys = live_buttons(circuit->host);
    check_limits(circuit);
    if (time == EPD_TIME_LIMIT)
        halt_after(circuit, "ran", time, "--stop-after");
}

epd_time board_now(const board *circuit) {
    return circuit->now;
}

static epd_time earlier(epd_time one, epd_time other) {
    return one < other ? one : other;
}

static epd_time next_change(const board *circuit) {
    epd_time panel = circuit->host ? epd_next_change(live_device(circuit->host)) : EPD_NEVER;
    return earlier(panel, inputs_next_change(circuit));
}

static bool is_paced(const board *circuit) {
    return circuit->watched || (circuit->host && !live_is_fast(circuit->host));
}

epd_time board_deadline(const board *circuit) {
    epd_time step = is_paced(circuit) ? WINDOW_STEP : LONGEST_STEP;
    return earlier(circuit->now + step, next_change(circuit));
}

/* Steps are as long as the run's limits allow, which deep sleep does not count towards. */
void board_wait(board *circuit, epd_time time) {
    epd_time end = earlier(time, next_change(circuit));
    epd_time step = is_paced(circuit)      ? WINDOW_STEP
                    : circuit->deep_asleep ? EPD_TIME_LIMIT
                                           : earlier(WAITING_STEP, circuit->limits.idle);
    unsigned keys = circuit->keys;
    do {
        board_advance(circuit, earlier(end, circuit->now + step));
    } while (circuit->now < end && circuit->keys == keys && board_running(circuit));
}

static void log_output(board *circuit, log_entry entry) {
    trial_run *trial = &circuit->trial;
    pin_log_add(&trial->log, entry);
    trial->outputs++;
    trial->last_output = circuit->last_traffic = circuit->now;
    if (trial->log.count < FIRST_REVIEW)
        return;
    note_traffic(circuit);
    if (trial->log.count < trial->next_review)
        return;
    trial->next_review = 2 * trial->log.count;
    wiring_guess guess;
    if (trial->log.count >= LONGEST_LOG ||
        (find_bus_wires(&trial->log, circuit->wires, &guess) && guess.complete &&
         (guess.activations >= AMPLE_ACTIVATIONS || guess.words >= AMPLE_WORDS)))
        board_halt(circuit, "has shown its wiring");
}

static void log_level(board *circuit, int pin, bool low) {
    epd_time *fell_at = &circuit->trial.fell_at[pin];
    bool brief = !low && circuit->now - *fell_at < SHORTEST_RESET;
    *fell_at = circuit->now;
    log_output(circuit, (log_entry){LOG_LEVEL, (uint8_t)pin, !low, brief});
}

static void log_read(board *circuit, int pin, bool with_port) {
    trial_run *trial = &circuit->trial;
    if (trial->read_after[pin] == trial->outputs + 1) {
        /* One that is waited on until it gives way is no mere button, for all its pull-up. */
        if (trial->held_up[pin] && !input_level(circuit, pin)) {
            trial->held_up[pin] = false;
            pin_log_add(&trial->log, (log_entry){LOG_READ, (uint8_t)pin, false, false});
        }
        return;
    }
    trial->read_after[pin] = trial->outputs + 1;
    trial->first_read[pin] = circuit->now;
    bool late = !trial->outputs || circuit->now - trial->last_output > PROMPT_READ;
    trial->follows_outputs[pin] |= !late;
    trial->held_up[pin] = !late && !with_port && circuit->drives[pin] == DRIVE_PULL_UP;
    pin_log_add(&trial->log, (log_entry){with_port ? LOG_PORT_READ : LOG_READ, (uint8_t)pin,
                                         circuit->drives[pin] == DRIVE_PULL_UP, late});
}

static bool is_low(const board *circuit, wire which) {
    int pin = circuit->wires.pin[which];
    return pin >= 0 && circuit->low[pin];
}

static void note_clocking(board *circuit) {
    if (circuit->wires.pin[WIRE_CS] < 0 || is_low(circuit, WIRE_CS) ||
        is_low(circuit, WIRE_SRAM_CS))
        note_traffic(circuit);
}

static void drive_wire(board *circuit, wire which, bool level) {
    if (panel_pins[which] != EPD_PIN_COUNT)
        live_set_pin(circuit->host, panel_pins[which], level);
    if (which == WIRE_SRAM_CS)
        sram_select(&circuit->sram);
    if (which == WIRE_RESET)
        circuit->last_traffic = circuit->now;
    if (which == WIRE_CLOCK && level) {
        note_clocking(circuit);
        circuit->sram_output = is_low(circuit, WIRE_SRAM_CS) &&
                               sram_clock(&circuit->sram, !is_low(circuit, WIRE_DATA));
    }
}

/* A line that nothing drives counts as high, as modules pull up CS# and RES#; but a clock that is
 * let go makes no edge. */
void board_drive(board *circuit, int pin, pin_drive drive) {
    circuit->asked[pin] = (uint8_t)drive;
    if (circuit->held[pin])
        return;
    circuit->drives[pin] = (uint8_t)drive;
    bool low = drive == DRIVE_LOW || drive == DRIVE_PULL_DOWN;
    if (low == circuit->low[pin])
        return;
    if (circuit->host && drive == DRIVE_FLOATING && pin == circuit->wires.pin[WIRE_CLOCK])
        return;
    circuit->low[pin] = low;
    if (!circuit->host) {
        log_level(circuit, pin, low);
        return;
    }
    for (wire which = 0; which < WIRE_COUNT; which++)
        if (circuit->wires.pin[which] == pin)
            drive_wire(circuit, which, !low);
}

void board_hold(board *circuit, int pin, bool held) {
    circuit->held[pin] = held;
    board_drive(circuit, pin, circuit->asked[pin]);
}

bool board_level(const board *circuit, int pin) {
    pin_drive drive = circuit->drives[pin];
    if (drive == DRIVE_LOW || drive == DRIVE_HIGH)
        return drive == DRIVE_HIGH;
    if (!circuit->host)
        return input_level(circuit, pin);
    const epd_device *device = live_device(circuit->host);
    const int *wired = circuit->wires.pin;
    if (pin == wired[WIRE_BUSY])
        return epd_busy(device);
    if ((pin == wired[WIRE_DATA] || pin == wired[WIRE_MISO]) && epd_drives_sda(device))
        return epd_get_pin(device, EPD_PIN_SDA);
    if (pin == wired[WIRE_MISO] && is_low(circuit, WIRE_SRAM_CS))
        return circuit->sram_output;
    return wiring_uses(&circuit->wires, pin) ? drive == DRIVE_PULL_UP : input_level(circuit, pin);
}

void board_input_levels(const board *circuit, bool levels[BOARD_PINS]) {
    for (int pin = 0; pin < BOARD_PINS; pin++)
        levels[pin] = circuit->drives[pin] < DRIVE_LOW && board_level(circuit, pin);
}

bool board_read(board *circuit, int pin, bool with_port) {
    pin_drive drive = circuit->drives[pin];
    if (drive == DRIVE_LOW || drive == DRIVE_HIGH)
        return drive == DRIVE_HIGH;
    if (circuit->host && pin == circuit->wires.pin[WIRE_BUSY])
        return live_get_pin(circuit->host, EPD_PIN_BUSY);
    if (circuit->host)
        input_met(circuit, pin);
    else
        log_read(circuit, pin, with_port);
    return board_level(circuit, pin);
}

int board_busy_pin(const board *circuit) {
    return circuit->host ? circuit->wires.pin[WIRE_BUSY] : PIN_NONE;
}

uint8_t board_transfer(board *circuit, spi_port port, uint8_t byte) {
    if (!circuit->host) {
        log_output(circuit,
                   (log_entry){LOG_SPI_BYTE, (uint8_t)port.clock, byte, (uint8_t)port.data});
        return 0;
    }
    if (port.clock != circuit->wires.pin[WIRE_CLOCK] || port.data != circuit->wires.pin[WIRE_DATA])
        return 0;
    note_clocking(circuit);
    uint8_t received = 0;
    live_transfer(circuit->host, port.format, &byte, &received, 1);
    return is_low(circuit, WIRE_SRAM_CS) ? received | sram_transfer(&circuit->sram, byte)
                                         : received;
}

bool board_panel_may_answer(const board *circuit) {
    return circuit->host &&
           (circuit->wires.pin[WIRE_DC] < 0 || epd_is_reading(live_device(circuit->host)));
}

int board_wire(const board *circuit, wire which) {
    return circuit->host ? circuit->wires.pin[which] : PIN_NONE;
}

i2c_bus *board_i2c(board *circuit) {
    return circuit->i2c;
}

void board_serial_write(board *circuit, uint8_t byte) {
    circuit->last_printed = circuit->now;
    console_write(&circuit->serial, byte);
}

void board_serial_end_line(board *circuit) {
    console_close(&circuit->serial);
}

FILE *board_serial_stream(const board *circuit) {
    return circuit->serial.output;
}

size_t board_serial_left(const board *circuit) {
    return circuit->serial.input_left;
}

uint8_t board_serial_read(board *circuit) {
    if (!circuit->serial.input_left)
        return 0;
    circuit->serial.input_left--;
    return *circuit->serial.input++;
}
