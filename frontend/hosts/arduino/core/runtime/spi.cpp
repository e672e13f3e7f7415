#include "../SPI.h"
#include "guest_pads.h"
#include "guest_tasks.h"

/* The dividers' names are an Uno's on every board. */
static const uint32_t DIVIDED_CLOCK = 16000000;

SPIClass SPI, SPI1;

static const uint8_t *usual_pins(int bus) {
#ifdef CONFIG_IDF_TARGET_ESP32
    static const uint8_t hspi_pins[] = {14, 13, 15};
    if (bus == HSPI)
        return hspi_pins;
#endif
    (void)bus;
    return epdemu_spi_pins;
}

void SPIClass::begin(int clock_pin, int in_pin, int out_pin, int select_pin) {
#ifdef ESP32
    if (begun) /* so a library's begin() leaves the sketch's pins alone */
        return;
    clock = -1;
#endif
    if (clock_pin >= 0 && out_pin >= 0)
        pins(clock_pin, in_pin, out_pin, select_pin);
    const uint8_t *usual = usual_pins(bus);
    if (clock < 0)
        pins(usual[0], -1, usual[1], usual[2]);
    begun = true;
}

void SPIClass::end() {
    begun = false;
}

bool SPIClass::pins(int clock_pin, int /*in_pin*/, int out_pin, int select_pin) {
    clock = clock_pin;
    data_out = out_pin;
    select = select_pin;
    return true;
}

bool SPIClass::setSCK(int pin) {
    return pins(pin, -1, data_out < 0 ? usual_pins(bus)[1] : data_out, select);
}

bool SPIClass::setSCLK(int pin) {
    return setSCK(pin);
}

bool SPIClass::setMOSI(int pin) {
    return pins(clock < 0 ? usual_pins(bus)[0] : clock, -1, pin, select);
}

bool SPIClass::setTX(int pin) {
    return setMOSI(pin);
}

int8_t SPIClass::pinSS() const {
    return static_cast<int8_t>(select);
}

void SPIClass::setHwCs(bool used) {
    selects = used && select >= 0;
    if (selects) {
        digitalWrite(select, HIGH);
        pinMode(select, OUTPUT);
    }
}

void SPIClass::beginTransaction(SPISettings wanted) {
    settings = wanted;
}

void SPIClass::endTransaction() {
}

void SPIClass::setBitOrder(uint8_t order) {
    settings._bitOrder = order;
}

void SPIClass::setDataMode(uint8_t mode) {
    settings._dataMode = mode;
}

void SPIClass::setClockDivider(uint32_t divider) {
    settings._clock = DIVIDED_CLOCK / (divider ? divider : 1);
}

void SPIClass::setFrequency(uint32_t hertz) {
    settings._clock = hertz;
}

void SPIClass::transferBytes(const uint8_t *out, uint8_t *in, size_t size) {
    static bool warned;
    if (!begun) {
        if (!warned)
            guest_warn("SPI.transfer sends nothing before SPI.begin");
        warned = true;
        guest_poll();
        if (in)
            memset(in, 0, size);
        return;
    }
    guest_ports_apply();
    if (selects)
        guest_pad_write(select, false);
    guest_spi(clock, data_out, settings._clock, settings._dataMode, settings._bitOrder == LSBFIRST,
              out, in, size);
    if (selects)
        guest_pad_write(select, true);
}

uint8_t SPIClass::transfer(uint8_t value) {
    transferBytes(&value, &value, 1);
    return value;
}

uint32_t SPIClass::transfer_word(uint32_t value, int size, bool answered) {
    uint8_t bytes[sizeof value];
    int last = settings._bitOrder == LSBFIRST ? 0 : size - 1;
    for (int i = 0; i < size; i++)
        bytes[i] = value >> 8 * (i ^ last);
    transferBytes(bytes, answered ? bytes : nullptr, size);
    value = 0;
    for (int i = 0; i < size; i++)
        value |= uint32_t{bytes[i]} << 8 * (i ^ last);
    return value;
}

uint16_t SPIClass::transfer16(uint16_t value) {
    return transfer_word(value, sizeof value, true);
}

uint32_t SPIClass::transfer32(uint32_t value) {
    return transfer_word(value, sizeof value, true);
}

void SPIClass::transfer(void *bytes, size_t size) {
    transfer(bytes, bytes, size);
}

void SPIClass::transfer(const void *out, void *in, size_t size) {
    transferBytes(static_cast<const uint8_t *>(out), static_cast<uint8_t *>(in), size);
}

void SPIClass::write(uint8_t value) {
    writeBytes(&value, 1);
}

void SPIClass::write16(uint16_t value) {
    transfer_word(value, sizeof value, false);
}

void SPIClass::write32(uint32_t value) {
    transfer_word(value, sizeof value, false);
}

void SPIClass::writeBytes(const uint8_t *bytes, size_t size) {
    transferBytes(bytes, nullptr, size);
}

void SPIClass::writePixels(const void *pixels, size_t size) {
    for (size_t i = 0; i < size / 2; i++)
        write16(static_cast<const uint16_t *>(pixels)[i]);
}

void SPIClass::writePattern(const uint8_t *bytes, uint8_t size, uint32_t repeats) {
    while (repeats--)
        writeBytes(bytes, size);
}
