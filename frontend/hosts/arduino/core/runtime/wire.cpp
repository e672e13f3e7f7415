#include "../Wire.h"
#include "host_link.h"

static const uint8_t ADDRESS_NOT_ACKNOWLEDGED = 2;
static const uint64_t ADDRESS_TIME = 100 * epdemu::MICROSECOND;

EPDEMU_EARLY TwoWire Wire;
EPDEMU_EARLY TwoWire Wire1;

bool TwoWire::begin(int /*address_or_data_pin*/, int /*clock_pin*/, uint32_t /*hertz*/) {
    return true;
}

void TwoWire::end() {
}

void TwoWire::setClock(uint32_t /*hertz*/) {
}

void TwoWire::setWireTimeout(uint32_t /*microseconds*/, bool /*reset*/) {
}

void TwoWire::beginTransmission(int /*address*/) {
}

uint8_t TwoWire::endTransmission(bool /*stop*/) {
    epdemu::pass(ADDRESS_TIME);
    return ADDRESS_NOT_ACKNOWLEDGED;
}

uint8_t TwoWire::requestFrom(int /*address*/, int /*count*/, int /*stop*/) {
    epdemu::pass(ADDRESS_TIME);
    return 0;
}

size_t TwoWire::write(uint8_t /*value*/) {
    return 1;
}

size_t TwoWire::write(int /*value*/) {
    return 1;
}

int TwoWire::available() {
    epdemu::idle();
    return 0;
}

int TwoWire::read() {
    return -1;
}

int TwoWire::peek() {
    return -1;
}
