#include "../SPI.h"
#include "host_link.h"

static const uint32_t SLOWEST_CLOCK = 1000, FASTEST_CLOCK = 250000000;

SPIClass SPI, SPI1;

void SPIClass::begin(int clock_pin, int /*in_pin*/, int out_pin, int /*select_pin*/) {
    if (clock_pin >= 0 && out_pin >= 0) {
        clock = clock_pin;
        data_out = out_pin;
    }
    begun = true;
}

void SPIClass::end() {
    begun = false;
}

void SPIClass::beginTransaction(SPISettings wanted) {
    settings = wanted;
}

void SPIClass::endTransaction() {
}

void SPIClass::usingInterrupt(int /*number*/) {
}

void SPIClass::notUsingInterrupt(int /*number*/) {
}

void SPIClass::setBitOrder(uint8_t order) {
    settings.order = order;
}

void SPIClass::setDataMode(uint8_t mode) {
    settings.mode = mode;
}

void SPIClass::setClockDivider(uint8_t divider) {
    settings.hertz = F_CPU / max(divider, 1);
}

void SPIClass::setFrequency(uint32_t hertz) {
    settings.hertz = hertz;
}

/* Tells epdemu a pair of values, if they differ from the last of their kind. */
static void announce(uint8_t kind, uint8_t first, uint32_t second) {
    static uint64_t announced[MAIL_SPI_FORMAT + 1];
    uint64_t pair = 1 + (uint64_t{first} << 32 | second);
    if (announced[kind] != pair)
        epdemu::tell(kind, first, second);
    announced[kind] = pair;
}

uint8_t SPIClass::transfer(uint8_t value) {
    static bool warned;
    if (!begun) {
        if (!warned)
            fputs("epdemu: warning: SPI.transfer sends nothing before SPI.begin\n", stderr);
        warned = true;
        epdemu::idle();
        return 0;
    }
    uint32_t hertz = constrain(settings.hertz, SLOWEST_CLOCK, FASTEST_CLOCK);
    announce(MAIL_SPI_PINS, clock, data_out);
    announce(MAIL_SPI_FORMAT,
             (settings.mode & MAIL_MODE_MASK) | (settings.order == LSBFIRST ? MAIL_LSB_FIRST : 0),
             hertz);
    epdemu::pass(8 * epdemu::SECOND / hertz);
    return epdemu::transfer(value);
}

uint16_t SPIClass::transfer16(uint16_t value) {
    int first = settings.order == LSBFIRST ? 0 : 8, second = 8 - first;
    uint16_t received = transfer(value >> first) << first;
    return received | transfer(value >> second) << second;
}

void SPIClass::transfer(void *bytes, size_t size) {
    transferBytes(static_cast<uint8_t *>(bytes), static_cast<uint8_t *>(bytes), size);
}

void SPIClass::transferBytes(const uint8_t *out, uint8_t *in, size_t size) {
    for (size_t i = 0; i < size; i++) {
        uint8_t received = transfer(out ? out[i] : 0xff);
        if (in)
            in[i] = received;
    }
}

void SPIClass::write(uint8_t value) {
    transfer(value);
}

void SPIClass::writeBytes(const uint8_t *bytes, size_t size) {
    transferBytes(bytes, nullptr, size);
}
