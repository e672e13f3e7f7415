#include "support/pin_host.h"

void pin_host_set(const pin_host *host, epd_pin pin, bool level) {
    epd_set_pin(host->device, epd_now(host->device) + 100, pin, level);
}

void pin_host_start(const pin_host *host) {
    pin_host_set(host, EPD_PIN_BS1, host->three_wire);
    pin_host_set(host, EPD_PIN_SCL, host->clock_idles_high);
    pin_host_set(host, EPD_PIN_CS, false);
}

unsigned pin_host_bits(const pin_host *host, unsigned bits, int count) {
    unsigned seen = 0;
    while (count-- > 0) {
        pin_host_set(host, EPD_PIN_SCL, false);
        epd_set_pin(host->device, epd_now(host->device), EPD_PIN_SDA, bits >> count & 1);
        pin_host_set(host, EPD_PIN_SCL, true);
        seen = seen << 1 | epd_get_pin(host->device, EPD_PIN_SDA);
    }
    if (!host->clock_idles_high)
        pin_host_set(host, EPD_PIN_SCL, false);
    return seen;
}

uint8_t pin_host_word(const pin_host *host, bool is_data, uint8_t byte) {
    if (host->three_wire)
        return (uint8_t)pin_host_bits(host, (unsigned)is_data << 8 | byte, 9);
    pin_host_set(host, EPD_PIN_DC, is_data);
    return (uint8_t)pin_host_bits(host, byte, 8);
}
