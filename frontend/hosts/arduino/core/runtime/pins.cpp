/* Pins, their interrupts and the clock. */
#include "../Arduino.h"
#include "guest_pads.h"
#include "guest_tasks.h"

#ifdef ESP32
static const int USUAL_ANALOG_BITS = 12;
#else
static const int USUAL_ANALOG_BITS = 10;
#endif

static const uint32_t FULL_SCALE_MILLIVOLTS = 3300;
static int analog_bits = USUAL_ANALOG_BITS;
static bool masked;

void pinMode(uint8_t pin, uint8_t mode) {
    guest_pad *pad = guest_pad_of(pin);
#ifdef ESP32
    *pad = {(mode & OUTPUT & ~INPUT) != 0, (mode & OPEN_DRAIN) != 0, (mode & PULLUP) != 0,
            (mode & PULLDOWN) != 0, pad->latch};
#elif defined(ESP8266)
    *pad = {mode == OUTPUT || mode == OUTPUT_OPEN_DRAIN, mode == OUTPUT_OPEN_DRAIN,
            mode == INPUT_PULLUP || mode == WAKEUP_PULLUP, mode == INPUT_PULLDOWN_16, pad->latch};
#else
    *pad = {mode == OUTPUT, false, mode == INPUT_PULLUP, mode == INPUT_PULLDOWN,
            mode == OUTPUT ? pad->latch : mode == INPUT_PULLUP};
#endif
    guest_pad_apply(pin);
}

void digitalWrite(uint8_t pin, uint8_t level) {
#ifndef EPDEMU_ESP
    guest_pad_of(pin)->pull_up = level != LOW; /* as on an AVR */
#endif
    guest_pad_write(pin, level != LOW);
}

int digitalRead(uint8_t pin) {
    return guest_pad_read(pin);
}

int analogRead(uint8_t pin) {
    guest_pass(100 * GUEST_US);
    uint32_t millivolts = min(guest_analog_millivolts(pin), FULL_SCALE_MILLIVOLTS);
    return static_cast<int>(millivolts * ((1U << analog_bits) - 1) / FULL_SCALE_MILLIVOLTS);
}

void analogWrite(uint8_t pin, int value) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, value >= 128);
}

void analogReference(uint8_t /*source*/) {
}

void analogReadResolution(int bits) {
    analog_bits = constrain(bits, 1, 16);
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
    guest_poll();
    return guest_uptime() / GUEST_MS;
}

unsigned long micros() {
    guest_poll();
    return guest_uptime() / GUEST_US;
}

void delay(unsigned long milliseconds) {
    guest_delay(static_cast<uint32_t>(milliseconds) * GUEST_MS);
}

/* A short one is part of a bit-banged word, which nothing should come between. */
void delayMicroseconds(unsigned int microseconds) {
    guest_ports_apply();
    guest_pass(microseconds * GUEST_US);
    if (microseconds >= 100)
        guest_poll();
}

/* Sketches may bring their own. */
__attribute__((weak)) void yield() {
    guest_poll();
}

void attachInterruptArg(uint8_t pin, void (*handler)(void *), void *argument, int mode) {
#ifdef EPDEMU_ESP
    int trigger = mode == LOW ? GUEST_WHILE_LOW : mode & 7;
#else
    int trigger = mode == CHANGE    ? GUEST_CHANGE
                  : mode == FALLING ? GUEST_FALLING
                  : mode == RISING  ? GUEST_RISING
                                    : GUEST_WHILE_LOW;
#endif
    guest_attach(pin, trigger, handler, argument);
}

static void call_plain(void *handler) {
    reinterpret_cast<void (*)()>(handler)();
}

void attachInterrupt(uint8_t pin, void (*handler)(), int mode) {
    attachInterruptArg(pin, handler ? call_plain : nullptr, reinterpret_cast<void *>(handler),
                       mode);
}

void detachInterrupt(uint8_t pin) {
    guest_attach(pin, GUEST_NEVER, nullptr, nullptr);
}

void interrupts() {
    if (masked)
        guest_mask(false);
    masked = false;
}

void noInterrupts() {
    if (!masked)
        guest_mask(true);
    masked = true;
}

void sei() {
    interrupts();
}

void cli() {
    noInterrupts();
}
