/* What the pins that are not the panel's read: resistors, buttons and a clock chip's alarm. */
#include "hosts/microcontroller/circuit.h"

/* In the trial, a high pin that is waited on gives way, in case it is BUSY or a start button. */
#define TRIAL_PATIENCE (500 * EPD_MS)

enum { HIGH_MILLIVOLTS = 1650 };

/* Until BUSY is known, a floating pin may be BUSY, and high would mean a wait with no end. */
static bool floats_high(const board *circuit, int pin) {
    return circuit->outside->inputs_rest_high &&
           (circuit->host ? circuit->wires.pin[WIRE_BUSY] >= 0
                          : !circuit->trial.follows_outputs[pin]);
}

static bool resting(const board *circuit, int pin) {
    if (circuit->outside->input_millivolts[pin] != NOT_GIVEN)
        return circuit->outside->input_millivolts[pin] >= HIGH_MILLIVOLTS;
    if (circuit->drives[pin] != DRIVE_FLOATING && !circuit->deep_asleep)
        return circuit->drives[pin] == DRIVE_PULL_UP;
    if (circuit->around.rests[pin] != REST_UNKNOWN)
        return circuit->around.rests[pin] == REST_HIGH;
    return floats_high(circuit, pin);
}

static bool is_pressed(const board *circuit, int pin) {
    for (int key = 0; circuit->keys && key < circuit->around.button_count; key++)
        if (circuit->around.buttons[key] == pin && circuit->keys >> key & 1)
            return true;
    for (size_t i = 0; i < circuit->outside->press_count; i++) {
        const button_press *press = &circuit->outside->presses[i];
        if (press->pin == pin && press->start <= circuit->now && circuit->now < press->end)
            return true;
    }
    return false;
}

bool input_true_level(const board *circuit, int pin) {
    if (pin == circuit->around.alarm_pin && i2c_bus_alarm_time(circuit->i2c) <= circuit->now)
        return false;
    return (pin == circuit->around.alarm_pin || resting(circuit, pin)) != is_pressed(circuit, pin);
}

static bool is_named_by_user(const world *outside, int pin) {
    for (size_t i = 0; i < outside->press_count; i++)
        if (outside->presses[i].pin == pin)
            return true;
    return outside->input_millivolts[pin] != NOT_GIVEN || pin == outside->alarm_pin;
}

bool input_level(const board *circuit, int pin) {
    const trial_run *trial = &circuit->trial;
    bool waited_on = !circuit->host && trial->read_after[pin] == trial->outputs + 1 &&
                     circuit->now - trial->first_read[pin] >= TRIAL_PATIENCE &&
                     !is_named_by_user(circuit->outside, pin);
    return !waited_on && input_true_level(circuit, pin);
}

void input_met(board *circuit, int pin) {
    surroundings *around = &circuit->around;
    if (!circuit->watched || around->button_count == BUTTON_KEYS || pin == around->alarm_pin ||
        wiring_uses(&circuit->wires, pin))
        return;
    for (int key = 0; key < around->button_count; key++)
        if (around->buttons[key] == pin)
            return;
    around->buttons[around->button_count++] = pin;
    char names[BUTTON_KEYS * sizeof ", pin 127"] = "";
    for (int key = 0, used = 0; key < around->button_count; key++)
        used += snprintf(names + used, sizeof names - (size_t)used, "%spin %d", key ? ", " : "",
                         around->buttons[key]);
    live_name_buttons(circuit->host, names);
    live_tell(circuit->host, "has a button on pin %d, which key %d presses", pin,
              around->button_count);
}

void board_expect(board *circuit, int pin, bool level) {
    if (circuit->around.rests[pin] == REST_UNKNOWN)
        circuit->around.rests[pin] = level ? REST_LOW : REST_HIGH;
    input_met(circuit, pin);
}

static epd_time first_to_come(epd_time first, epd_time time, epd_time now) {
    return time > now && time < first ? time : first;
}

epd_time inputs_next_change(const board *circuit) {
    epd_time now = circuit->now, first = EPD_NEVER;
    if (circuit->around.alarm_pin >= 0)
        first = first_to_come(first, i2c_bus_alarm_time(circuit->i2c), now);
    for (size_t i = 0; i < circuit->outside->press_count; i++) {
        first = first_to_come(first, circuit->outside->presses[i].start, now);
        first = first_to_come(first, circuit->outside->presses[i].end, now);
    }
    return first;
}
