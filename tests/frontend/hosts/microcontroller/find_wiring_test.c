#include <criterion/criterion.h>

#include "hosts/microcontroller/find_wiring.h"
#include "hosts/virtual_board/guest/sram.h"

enum { LAMP = 60, BUTTON = 61, OTHER_CS = 62 };

typedef struct {
    pin_log log;
    int pin[WIRE_COUNT];
    bool low[BOARD_PINS], bit_banged;
} driver;

static const pinout pins = {.count = BOARD_PINS, .numbered = BOARD_PINS, .clock = 13, .data = 11};

static void set(driver *host, int pin, bool level) {
    if (pin < 0 || host->low[pin] != level)
        return;
    host->low[pin] = !level;
    pin_log_add(&host->log, (log_entry){LOG_LEVEL, pin, level, 0});
}

static void shift(driver *host, unsigned value, int bits) {
    if (!host->bit_banged && bits == 8)
        pin_log_add(&host->log,
                    (log_entry){LOG_SPI_BYTE, host->pin[WIRE_CLOCK], value, host->pin[WIRE_DATA]});
    while (host->bit_banged && bits--) {
        set(host, host->pin[WIRE_CLOCK], false);
        set(host, host->pin[WIRE_DATA], value >> bits & 1);
        set(host, host->pin[WIRE_CLOCK], true);
    }
}

static void send(driver *host, bool is_data, uint8_t byte) {
    set(host, host->pin[WIRE_DC], is_data);
    set(host, host->pin[WIRE_CS], false);
    shift(host, is_data << 8 | byte, host->pin[WIRE_DC] < 0 ? 9 : 8);
    set(host, host->pin[WIRE_CS], true);
}

static void command(driver *host, uint8_t code, int count) {
    send(host, false, code);
    for (int i = 0; i < count; i++)
        send(host, true, (uint8_t)(37 * i + code));
    if (!count && host->pin[WIRE_BUSY] >= 0)
        pin_log_add(&host->log, (log_entry){LOG_READ, host->pin[WIRE_BUSY], 0, 0});
}

static void use_other_device(driver *host, int select, uint8_t first) {
    set(host, select, false);
    for (int i = 0; select >= 0 && i < 6; i++)
        shift(host, (uint8_t)(first + 16 * i), 8);
    set(host, select, true);
}

/* A refresh among a lamp that blinks, a button, and other devices on the bus. */
static void refresh(driver *host) {
    set(host, LAMP, false);
    set(host, host->pin[WIRE_RESET], false);
    set(host, host->pin[WIRE_RESET], true);
    use_other_device(host, host->pin[WIRE_SRAM_CS], SRAM_WRITE);
    set(host, LAMP, true);
    command(host, 0x12, 0);
    command(host, 0x01, 3);
    if (host->pin[WIRE_CS] >= 0)
        use_other_device(host, OTHER_CS, 0x9f);
    set(host, LAMP, false);
    command(host, 0x11, 1);
    command(host, 0x24, 100);
    command(host, 0x22, 1);
    command(host, 0x20, 0);
    pin_log_add(&host->log, (log_entry){LOG_READ, BUTTON, 1, 0});
    command(host, 0x10, 1);
}

static void check(driver host) {
    refresh(&host);
    wiring_guess guess;
    cr_assert(find_bus_wires(&host.log, wiring_unknown(), &guess));
    find_side_wires(&host.log, &pins, &guess.wires);
    cr_expect(guess.complete);
    for (wire which = 0; which < WIRE_COUNT; which++)
        cr_expect_eq(guess.wires.pin[which], host.pin[which], "%s is %d, not %d",
                     wiring_options[which].name, host.pin[which], guess.wires.pin[which]);
    pin_log_free(&host.log);
}

Test(find_wiring, finds_every_kind_of_bus_among_other_pins) {
    for (int choice = 0; choice < 64; choice++) {
        driver host = {.pin = {30, 5, 17, 2, 44, 0, PIN_NONE, PIN_NONE, PIN_NONE},
                       .bit_banged = choice & 1};
        host.pin[WIRE_CS] = choice & 2 ? PIN_NONE : host.pin[WIRE_CS];
        host.pin[WIRE_DC] = choice & 4 && host.bit_banged ? PIN_NONE : host.pin[WIRE_DC];
        host.pin[WIRE_RESET] = choice & 8 ? PIN_NONE : host.pin[WIRE_RESET];
        host.pin[WIRE_BUSY] = choice & 16 ? PIN_NONE : host.pin[WIRE_BUSY];
        host.pin[WIRE_SRAM_CS] = choice & 32 && !(choice & 2) ? 6 : PIN_NONE;
        check(host);
    }
}

Test(find_wiring, finds_no_bus_in_another_devices_traffic) {
    driver host = {.pin = {13, 11}};
    use_other_device(&host, OTHER_CS, 0x9f);
    wiring_guess guess;
    cr_expect_not(find_bus_wires(&host.log, wiring_unknown(), &guess));
    pin_log_free(&host.log);
}

static const driver usual_driver = {.pin = {13, 11, 10, 9, 8, 7, PIN_NONE, PIN_NONE, PIN_NONE}};

static wiring wires_of(driver *host) {
    wiring_guess guess;
    cr_assert(find_bus_wires(&host->log, wiring_unknown(), &guess));
    find_side_wires(&host->log, &pins, &guess.wires);
    pin_log_free(&host->log);
    return guess.wires;
}

static void pulse(driver *host, int pin, int times) {
    while (times--) {
        set(host, pin, false);
        set(host, pin, true);
    }
}

static void draw(driver *host) {
    command(host, 0x12, 0);
    command(host, 0x24, 100);
    command(host, 0x22, 1);
    command(host, 0x20, 0);
}

Test(find_wiring, a_sensor_or_a_lamp_after_the_reset_pulse_is_not_the_reset) {
    enum { ONE_WIRE, DHT, LAMP_ONCE, KINDS };
    for (int kind = 0; kind < KINDS; kind++) {
        driver host = usual_driver;
        pulse(&host, host.pin[WIRE_RESET], 1);
        pulse(&host, LAMP, kind == ONE_WIRE ? 8 : 1);
        if (kind == DHT)
            pin_log_add(&host.log, (log_entry){LOG_READ, LAMP, 0, 0});
        draw(&host);
        if (kind == LAMP_ONCE) {
            command(&host, 0x10, 1);
            pulse(&host, host.pin[WIRE_RESET], 1);
            draw(&host);
        }
        cr_expect_eq(wires_of(&host).pin[WIRE_RESET], 8, "kind %d", kind);
    }
}

Test(find_wiring, a_button_is_not_busy) {
    for (int choice = 0; choice < 4; choice++) {
        bool pulled_up = choice & 1, late = choice != 1;
        driver host = usual_driver;
        host.pin[WIRE_BUSY] = PIN_NONE;
        draw(&host);
        if (choice & 2 || pulled_up)
            command(&host, 0x12, 0);
        pin_log_add(&host.log, (log_entry){LOG_READ, BUTTON, pulled_up, late});
        cr_expect_eq(wires_of(&host).pin[WIRE_BUSY], PIN_NONE, "choice %d", choice);
    }
}

Test(find_wiring, an_activation_with_no_wait_does_not_end_the_trial) {
    driver host = usual_driver;
    host.pin[WIRE_BUSY] = PIN_NONE;
    draw(&host);
    command(&host, 0x22, 1);
    wiring_guess guess;
    cr_expect(find_bus_wires(&host.log, wiring_unknown(), &guess) && !guess.complete);
    pin_log_free(&host.log);
}
