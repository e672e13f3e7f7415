#include "../Wire.h"
#include "guest_tasks.h"

static const uint8_t ADDRESS_NOT_ACKNOWLEDGED = 2;

EPDEMU_EARLY TwoWire Wire;
EPDEMU_EARLY TwoWire Wire1;

bool TwoWire::begin(int /*address_or_data_pin*/, int /*clock_pin*/, uint32_t hertz) {
    return !hertz || setClock(hertz);
}

bool TwoWire::setClock(uint32_t hertz) {
    clock = hertz;
    return true;
}

uint32_t TwoWire::getClock() const {
    return clock;
}

void TwoWire::beginTransmission(int address) {
    target = address;
    sent_count = 0;
}

uint8_t TwoWire::endTransmission(bool /*stop*/) {
    bool answered = guest_i2c_write(target, sent, sent_count);
    sent_count = 0;
    return answered ? 0 : ADDRESS_NOT_ACKNOWLEDGED;
}

size_t TwoWire::requestFrom(int address, int count, int /*stop*/) {
    count = constrain(count, 0, ROOM);
    taken = 0;
    return received_count = guest_i2c_read(address, received, count) ? count : 0;
}

size_t TwoWire::write(uint8_t value) {
    if (sent_count == ROOM)
        return 0;
    sent[sent_count++] = value;
    return 1;
}

size_t TwoWire::write(int value) {
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned value) {
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(long value) {
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned long value) {
    return write(static_cast<uint8_t>(value));
}

int TwoWire::available() {
    guest_poll();
    return received_count - taken;
}

int TwoWire::read() {
    return taken < received_count ? received[taken++] : -1;
}

int TwoWire::peek() {
    return taken < received_count ? received[taken] : -1;
}
