/* A host that bit-bangs a device's pins, taking 100 ns for each half of a clock. */
#ifndef TESTS_SUPPORT_PIN_HOST_H
#define TESTS_SUPPORT_PIN_HOST_H

#include "epdemu.h"

typedef struct {
    epd_device *device;
    bool three_wire;
    bool clock_idles_high; /* SPI mode 3 */
} pin_host;

/* Sets BS1 and the clock's idle level, and pulls CS# low. */
void pin_host_start(const pin_host *host);
void pin_host_set(const pin_host *host, epd_pin pin, bool level);

/* Clocks `count` bits out, top first, and returns those seen on SDA at the rising edges. */
unsigned pin_host_bits(const pin_host *host, unsigned bits, int count);
uint8_t pin_host_word(const pin_host *host, bool is_data, uint8_t byte);

#endif
