/* A pin's settings as a processor keeps them, so that a vendor's several APIs for one pin agree. */
#ifndef GUEST_PADS_H
#define GUEST_PADS_H

#include "epdemu_guest.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool output, open_drain, pull_up, pull_down;
    bool latch; /* the level that it has as an output */
} guest_pad;

/* Change what this points to, and then apply it. A pin that does not exist gets a spare. */
guest_pad *guest_pad_of(int pin);
void guest_pad_apply(int pin);

void guest_pad_write(int pin, bool level);
bool guest_pad_read(int pin); /* a poll; see guest_tasks.h */

/* Registers of 32 pins, for libraries that go round the pin functions. A source that names
 * portOutputRegister is built so that they are applied after each branch and call in it. */
volatile uint32_t *guest_port_output(int port);
volatile uint32_t *guest_port_input(int port);
void guest_ports_apply(void);

#ifdef __cplusplus
}
#endif

#endif
