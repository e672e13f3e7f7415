/* Pins, their interrupts and the clock. */
#include "../Arduino.h"
#include "host_link.h"

using epdemu::MICROSECOND;
using epdemu::MILLISECOND;

struct pin_state {
    void (*handler)();
    int trigger;
    uint8_t mode;
    bool latch; /* as on an AVR, it turns an input's pull-up on */
    bool last_level;
};

static pin_state pins[MAILBOX_PINS];
static int handler_count;
static bool masked;

static void drive(uint8_t pin) {
    const pin_state &state = pins[pin];
    uint32_t as_input = state.latch                    ? MAIL_PULL_UP
                        : state.mode == INPUT_PULLDOWN ? MAIL_PULL_DOWN
                                                       : MAIL_FLOATING;
    uint32_t as_output = state.latch ? MAIL_HIGH : MAIL_LOW;
    epdemu::pass(MICROSECOND);
    epdemu::tell(MAIL_DRIVE, pin, state.mode == OUTPUT ? as_output : as_input);
}

void pinMode(uint8_t pin, uint8_t mode) {
    if (pin >= MAILBOX_PINS)
        return;
    pins[pin].mode = mode;
    if (mode != OUTPUT)
        pins[pin].latch = mode == INPUT_PULLUP;
    drive(pin);
}

void digitalWrite(uint8_t pin, uint8_t level) {
    if (pin >= MAILBOX_PINS)
        return;
    pins[pin].latch = level != LOW;
    drive(pin);
}

int digitalRead(uint8_t pin) {
    epdemu::idle();
    return pin < MAILBOX_PINS && epdemu::read_pin(pin);
}

int analogRead(uint8_t /*pin*/) {
    epdemu::pass(100 * MICROSECOND);
    return 0;
}

void analogWrite(uint8_t pin, int value) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, value >= 128);
}

void analogReference(uint8_t /*source*/) {
}

void analogReadResolution(int /*bits*/) {
}

void tone(uint8_t /*pin*/, unsigned /*frequency*/, unsigned long /*milliseconds*/) {
}

void noTone(uint8_t /*pin*/) {
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
    uint8_t value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return value;
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout) {
    unsigned long start = micros(), edge = start, length = 0;
    const bool levels_to_outlast[] = {level != LOW, level == LOW, level != LOW};
    for (bool outlasted : levels_to_outlast) {
        while (digitalRead(pin) == outlasted)
            if (micros() - start > timeout)
                return 0;
        length = micros() - edge;
        edge += length;
    }
    return length;
}

unsigned long millis() {
    epdemu::idle();
    return epdemu::now() / MILLISECOND;
}

unsigned long micros() {
    epdemu::idle();
    return epdemu::now() / MICROSECOND;
}

void delay(unsigned long milliseconds) {
    if (milliseconds)
        epdemu::pass(static_cast<uint32_t>(milliseconds) * MILLISECOND);
    else
        epdemu::idle();
}

void delayMicroseconds(unsigned int microseconds) {
    epdemu::pass(microseconds * MICROSECOND);
}

/* Sketches may bring their own. */
__attribute__((weak)) void yield() {
    epdemu::idle();
}

void attachInterrupt(uint8_t pin, void (*handler)(), int mode) {
    if (pin >= MAILBOX_PINS)
        return;
    pin_state &state = pins[pin];
    handler_count += (handler != nullptr) - (state.handler != nullptr);
    state.handler = handler;
    state.trigger = mode;
    state.last_level = epdemu::read_pin(pin);
}

void detachInterrupt(uint8_t pin) {
    attachInterrupt(pin, nullptr, LOW);
}

void interrupts() {
    masked = false;
}

void noInterrupts() {
    masked = true;
}

void sei() {
    interrupts();
}

void cli() {
    noInterrupts();
}

void epdemu::serve_interrupts() {
    if (masked || !handler_count)
        return;
    masked = true;
    for (uint8_t pin = 0; pin < MAILBOX_PINS; pin++) {
        pin_state &state = pins[pin];
        if (!state.handler)
            continue;
        bool level = read_pin(pin), changed = level != state.last_level;
        state.last_level = level;
        bool edge_wanted = state.trigger == CHANGE || state.trigger == (level ? RISING : FALLING);
        if (state.trigger == LOW ? !level : changed && edge_wanted)
            state.handler();
    }
    masked = false;
}
