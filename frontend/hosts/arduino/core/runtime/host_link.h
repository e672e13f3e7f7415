/* The virtual clock, and the way to epdemu. */
#ifndef ARDUINO_HOST_LINK_H
#define ARDUINO_HOST_LINK_H

#include "mailbox.h"

/* For objects that the sketch's own constructors may use. */
#define EPDEMU_EARLY __attribute__((init_priority(101)))

namespace epdemu {

const uint64_t MICROSECOND = 1000, MILLISECOND = 1000000, SECOND = 1000000000;

uint64_t now();
void pass(uint64_t duration);

/* The time that one look at a pin, a port or the clock takes. It grows while the sketch does
 * nothing else, so that long waits end quickly. */
void idle();

void tell(uint8_t kind, uint8_t pin, uint32_t value);
uint32_t ask(uint8_t kind, uint8_t pin, uint32_t value);

bool read_pin(uint8_t pin);
uint8_t transfer(uint8_t value);
uint32_t serial_input_left();

/* Runs the handlers whose pins have changed. */
void serve_interrupts();

} // namespace epdemu

#endif
