/* The processor's sleeps. Deep sleep ends a boot; the panel and the world go on. */
#include <string.h>

#include "hosts/microcontroller/circuit.h"
#include "support/text.h"

/* From waking to the firmware's first instruction. A guess: an ESP32 checks its image meanwhile. */
#define BOOT_TIME (100 * EPD_MS)

/* Firmware that has yet to draw gets more boots than usual, but one that never does must end. */
enum { BOOTS_BEFORE_DRAWING = 50, MOST_SILENT_BOOTS = 5000 };

/* A supply switch is off once nothing drives it, and the panel's RAM is lost. */
static void release_pins(board *circuit) {
    for (int pin = 0; pin < BOARD_PINS; pin++)
        board_drive(circuit, pin,
                    pin == circuit->wires.pin[WIRE_POWER] ? DRIVE_PULL_DOWN : DRIVE_FLOATING);
}

static void count_boot(board *circuit) {
    const run_limits *limits = &circuit->limits;
    int boots = ++circuit->boots;
    bool more_to_see = circuit->now < circuit->last_press_end ||
                       (!circuit->sent_anything && boots < BOOTS_BEFORE_DRAWING);
    char how[sizeof circuit->ending];
    snprintf(how, sizeof how, "booted %d time%s (see --stop-after-boots)", boots,
             text_plural((uint64_t)boots));
    if (limits->boots && boots >= limits->boots && (limits->exact || !more_to_see))
        board_halt(circuit, how);
    if (!limits->exact && boots - circuit->boots_at_last_traffic >= MOST_SILENT_BOOTS)
        board_halt(circuit, "kept booting and left the panel alone");
}

/* Before the wiring is known, a light sleep may be a wait for BUSY, which tells of no resistor. */
static void learn_wake_pins(board *circuit, const sleep_request *request) {
    surroundings *around = &circuit->around;
    for (int i = 0; i < request->pin_count && (request->deep || circuit->host); i++) {
        int pin = request->wakes[i].pin;
        if (wiring_uses(&circuit->wires, pin))
            continue;
        if (around->alarm_pin == PIN_UNKNOWN && !request->wakes[i].level &&
            i2c_bus_alarm_time(circuit->i2c) != EPD_NEVER)
            around->alarm_pin = pin;
        board_expect(circuit, pin, request->wakes[i].level);
    }
}

static bool pins_wake(board *circuit, const sleep_request *request, bool woke[BOARD_PINS]) {
    bool any = false;
    for (int i = 0; i < request->pin_count; i++) {
        int pin = request->wakes[i].pin;
        bool level = !circuit->host && request->deep ? input_true_level(circuit, pin)
                     : request->deep                 ? board_level(circuit, pin)
                                                     : board_read(circuit, pin, false);
        woke[pin] = level == request->wakes[i].level;
        any |= woke[pin];
    }
    return any;
}

static bool can_wake(const board *circuit, const sleep_request *request) {
    bool operating = circuit->host && epd_next_change(live_device(circuit->host)) != EPD_NEVER;
    bool inputs_change = circuit->watched || inputs_next_change(circuit) != EPD_NEVER;
    bool trial_wait = !circuit->host && !request->deep;
    return request->duration != EPD_NEVER ||
           (request->pin_count && (operating || inputs_change || trial_wait));
}

bool board_sleep(board *circuit, const sleep_request *request, bool woke[BOARD_PINS]) {
    memset(woke, 0, BOARD_PINS * sizeof *woke);
    learn_wake_pins(circuit, request);
    if (request->deep) {
        release_pins(circuit);
        count_boot(circuit);
    }
    epd_time end =
        request->duration < EPD_TIME_LIMIT ? circuit->now + request->duration : EPD_NEVER;
    circuit->asleep = true;
    circuit->deep_asleep = request->deep;
    bool by_pin = false;
    while (board_running(circuit) && !(by_pin = pins_wake(circuit, request, woke)) &&
           circuit->now < end) {
        epd_time step = circuit->host || request->deep ? EPD_NEVER : board_deadline(circuit);
        if (can_wake(circuit, request))
            board_wait(circuit, end < step ? end : step);
        else
            board_halt(circuit, request->pin_count ? "sleeps until a pin wakes it (see --press)"
                                                   : "sleeps with nothing to wake it");
    }
    if (request->deep && board_running(circuit))
        board_advance(circuit, circuit->now + BOOT_TIME);
    circuit->asleep = circuit->deep_asleep = false;
    return by_pin;
}
