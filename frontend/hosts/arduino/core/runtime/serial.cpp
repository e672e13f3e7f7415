#include "../Arduino.h"
#include "host_link.h"

static const uint64_t BITS_PER_BYTE = 10, BUFFER_SIZE = 64;
static int next_byte = -1;

EPDEMU_EARLY HardwareSerial Serial;
EPDEMU_EARLY HardwareSerial Serial1;
EPDEMU_EARLY HardwareSerial Serial2;
EPDEMU_EARLY HardwareSerial Serial3;

void HardwareSerial::begin(unsigned long baud, uint32_t /*format*/, int /*rx*/, int /*tx*/) {
    byte_time = baud ? BITS_PER_BYTE * epdemu::SECOND / baud : 0;
}

void HardwareSerial::end() {
    flush();
}

HardwareSerial::operator bool() {
    return true;
}

int HardwareSerial::available() {
    return peek() < 0 ? 0 : 1 + epdemu::serial_input_left();
}

int HardwareSerial::peek() {
    epdemu::idle();
    if (next_byte < 0 && epdemu::serial_input_left())
        next_byte = epdemu::ask(MAIL_SERIAL_READ, 0, 0);
    return next_byte;
}

int HardwareSerial::read() {
    int value = peek();
    next_byte = -1;
    return value;
}

/* As on a board, printing holds the sketch up only when the port's buffer is full. */
size_t HardwareSerial::write(uint8_t value) {
    sent_at = max(sent_at, epdemu::now()) + byte_time;
    uint64_t backlog = sent_at - epdemu::now(), room = BUFFER_SIZE * byte_time;
    epdemu::pass(backlog > room ? backlog - room : epdemu::MICROSECOND);
    epdemu::tell(MAIL_SERIAL_WRITE, 0, value);
    return 1;
}

size_t HardwareSerial::write(int value) {
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(unsigned value) {
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(long value) {
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(unsigned long value) {
    return write(static_cast<uint8_t>(value));
}

int HardwareSerial::availableForWrite() {
    return BUFFER_SIZE - 1;
}

void HardwareSerial::flush() {
    if (sent_at > epdemu::now())
        epdemu::pass(sent_at - epdemu::now());
}
