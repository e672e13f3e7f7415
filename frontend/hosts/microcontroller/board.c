#include "hosts/microcontroller/circuit.h"

#include <string.h>

#include "support/text.h"

#define LONGEST_STEP (100 * EPD_MS)
#define WINDOW_STEP (10 * EPD_MS)

/* In the trial, a pulled-up pin that is waited on gives way, in case it is BUSY or a button. */
#define TRIAL_PULL_UP_PATIENCE (500 * EPD_MS)

enum { FIRST_REVIEW = 1024, LONGEST_LOG = 16 << 20 };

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

/* Endless firmware is stopped as an update ends, so that no picture is left half written. */
static void check_limits(board *circuit) {
    bool operating = circuit->host && epd_next_change(live_device(circuit->host)) != EPD_NEVER;
    if (operating)
        circuit->last_traffic = circuit->now;
    if (circuit->now - circuit->last_traffic >= circuit->limits.idle)
        halt_after(circuit, "left the panel alone", circuit->limits.idle, "--stop-when-idle");
    if (circuit->now < circuit->limits.total)
        return;
    if (operating && epd_get_status(live_device(circuit->host)).will_display)
        circuit->finishing = true;
    bool overdue = circuit->now / 2 >= circuit->limits.total;
    if (!circuit->host || overdue || (circuit->finishing && !operating))
        halt_after(circuit, "ran", circuit->now, "--stop-after");
}

void board_advance(board *circuit, epd_time time) {
    if (time <= circuit->now)
        return;
    circuit->now = time < EPD_TIME_LIMIT ? time : EPD_TIME_LIMIT;
    if (circuit->now - circuit->last_printed >= LONGEST_STEP)
        console_flush(&circuit->serial);
    if (circuit->host)
        live_advance(circuit->host, circuit->now);
    check_limits(circuit);
}

epd_time board_deadline(const board *circuit) {
    if (!circuit->host)
        return circuit->now + LONGEST_STEP;
    epd_time step = circuit->now + (live_is_fast(circuit->host) ? LONGEST_STEP : WINDOW_STEP);
    epd_time change = epd_next_change(live_device(circuit->host));
    return change < step ? change : step;
}

static void log_output(board *circuit, log_entry entry) {
    trial_run *trial = &circuit->trial;
    pin_log_add(&trial->log, entry);
    memset(trial->read_logged, 0, sizeof trial->read_logged);
    circuit->last_traffic = circuit->now;
    if (trial->log.count < FIRST_REVIEW || trial->log.count < trial->next_review)
        return;
    trial->next_review = 2 * trial->log.count;
    wiring_guess guess;
    if (trial->log.count >= LONGEST_LOG ||
        (find_bus_wires(&trial->log, trial->known, circuit->wires, &guess) && guess.complete))
        board_halt(circuit, "has shown its wiring");
}

static bool is_low(const board *circuit, wire which) {
    int pin = circuit->wires.pin[which];
    return pin >= 0 && circuit->low[pin];
}

static void note_clocking(board *circuit) {
    if (circuit->wires.pin[WIRE_CS] < 0 || is_low(circuit, WIRE_CS) ||
        is_low(circuit, WIRE_SRAM_CS))
        circuit->last_traffic = circuit->now;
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
    circuit->drives[pin] = (uint8_t)drive;
    bool low = drive == DRIVE_LOW || drive == DRIVE_PULL_DOWN;
    if (low == circuit->low[pin])
        return;
    if (circuit->host && drive == DRIVE_FLOATING && pin == circuit->wires.pin[WIRE_CLOCK])
        return;
    circuit->low[pin] = low;
    if (!circuit->host) {
        log_output(circuit, (log_entry){LOG_LEVEL, (uint8_t)pin, !low, 0});
        return;
    }
    for (wire which = 0; which < WIRE_COUNT; which++)
        if (circuit->wires.pin[which] == pin)
            drive_wire(circuit, which, !low);
}

bool board_level(const board *circuit, int pin) {
    pin_drive drive = circuit->drives[pin];
    if (drive == DRIVE_LOW || drive == DRIVE_HIGH)
        return drive == DRIVE_HIGH;
    if (!circuit->host)
        return drive == DRIVE_PULL_UP &&
               circuit->now - circuit->last_traffic < TRIAL_PULL_UP_PATIENCE;
    const epd_device *device = live_device(circuit->host);
    const int *wired = circuit->wires.pin;
    if (pin == wired[WIRE_BUSY])
        return epd_busy(device);
    if ((pin == wired[WIRE_DATA] || pin == wired[WIRE_MISO]) && epd_drives_sda(device))
        return epd_get_pin(device, EPD_PIN_SDA);
    if (pin == wired[WIRE_MISO] && is_low(circuit, WIRE_SRAM_CS))
        return circuit->sram_output;
    return drive == DRIVE_PULL_UP;
}

bool board_read(board *circuit, int pin, bool with_port) {
    pin_drive drive = circuit->drives[pin];
    if (drive == DRIVE_LOW || drive == DRIVE_HIGH)
        return drive == DRIVE_HIGH;
    if (circuit->host && pin == circuit->wires.pin[WIRE_BUSY])
        return live_get_pin(circuit->host, EPD_PIN_BUSY);
    if (!circuit->host && !circuit->trial.read_logged[pin]) {
        circuit->trial.read_logged[pin] = true;
        pin_log_add(&circuit->trial.log, (log_entry){with_port ? LOG_PORT_READ : LOG_READ,
                                                     (uint8_t)pin, drive == DRIVE_PULL_UP, 0});
    }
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
    for (int bit = 7; bit >= 0 && is_low(circuit, WIRE_SRAM_CS); bit--)
        received |= sram_clock(&circuit->sram, byte >> bit & 1) << bit;
    return received;
}

uint32_t board_silent_transfers(const board *circuit) {
    if (!circuit->host)
        return UINT32_MAX;
    if (circuit->wires.pin[WIRE_DC] < 0 ||
        (!is_low(circuit, WIRE_DC) && epd_is_reading(live_device(circuit->host))))
        return 0;
    return is_low(circuit, WIRE_SRAM_CS) ? sram_silent_bytes(&circuit->sram) : UINT32_MAX;
}

bool board_steers_answers(const board *circuit, int pin) {
    return pin == circuit->wires.pin[WIRE_DC] || pin == circuit->wires.pin[WIRE_SRAM_CS];
}

void board_serial_write(board *circuit, uint8_t byte) {
    circuit->last_printed = circuit->now;
    console_write(&circuit->serial, byte);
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
