#include "../Arduino.h"
#include "guest_tasks.h"

static const uint64_t BITS_PER_BYTE = 10, BUFFER_SIZE = 64;
static int next_byte = -1;

EPDEMU_EARLY HardwareSerial Serial;
EPDEMU_EARLY HardwareSerial Serial1;
EPDEMU_EARLY HardwareSerial Serial2;
EPDEMU_EARLY HardwareSerial Serial3;

void HardwareSerial::begin(unsigned long baud, uint32_t /*format*/, int /*rx*/, int /*tx*/,
                           bool /*invert*/) {
    rate = baud;
    byte_time = baud ? BITS_PER_BYTE * GUEST_SECOND / baud : 0;
}

void HardwareSerial::end() {
    flush();
}

HardwareSerial::operator bool() {
    return true;
}

int HardwareSerial::available() {
    return peek() < 0 ? 0 : 1 + guest_console_available();
}

int HardwareSerial::peek() {
    guest_poll();
    if (next_byte < 0 && guest_console_available())
        next_byte = guest_console_read();
    return next_byte;
}

int HardwareSerial::read() {
    int value = peek();
    next_byte = -1;
    return value;
}

/* As on a board, printing holds the sketch up only when the port's buffer is full. */
size_t HardwareSerial::write(uint8_t value) {
    sent_at = max(sent_at, guest_now()) + byte_time;
    uint64_t backlog = sent_at - guest_now(), room = BUFFER_SIZE * byte_time;
    guest_pass(backlog > room ? backlog - room : GUEST_US);
    guest_console_write(&value, 1);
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

size_t HardwareSerial::read(void *bytes, size_t room) {
    size_t count = 0;
    for (int value; count < room && (value = read()) >= 0;)
        static_cast<uint8_t *>(bytes)[count++] = value;
    return count;
}

int HardwareSerial::availableForWrite() {
    return BUFFER_SIZE - 1;
}

void HardwareSerial::flush() {
    if (sent_at > guest_now())
        guest_pass(sent_at - guest_now());
}
