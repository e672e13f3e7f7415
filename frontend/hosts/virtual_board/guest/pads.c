#include "guest_pads.h"
#include "guest_tasks.h"

enum { PORT_PINS = 32, PORTS = 2 };

static guest_pad pads[GUEST_PINS + 1];
static volatile uint32_t outputs[PORTS], inputs[PORTS];
static uint32_t applied[PORTS];
static bool inputs_are_read;

guest_pad *guest_pad_of(int pin) {
    guest_ports_apply();
    return &pads[pin >= 0 && pin < GUEST_PINS ? pin : GUEST_PINS];
}

static void drive(int pin, const guest_pad *pad) {
    int released = pad->pull_up ? GUEST_PULL_UP : pad->pull_down ? GUEST_PULL_DOWN : GUEST_FLOATING;
    int high = pad->open_drain ? GUEST_PULL_UP : GUEST_HIGH;
    guest_drive(pin, !pad->output ? released : pad->latch ? high : GUEST_LOW);
}

void guest_pad_apply(int pin) {
    const guest_pad *pad = guest_pad_of(pin);
    if (pin >= 0 && pin < PORTS * PORT_PINS) {
        uint32_t bit = UINT32_C(1) << pin % PORT_PINS, *port = &applied[pin / PORT_PINS];
        outputs[pin / PORT_PINS] = *port = pad->latch ? *port | bit : *port & ~bit;
    }
    drive(pin, pad);
}

void guest_pad_write(int pin, bool level) {
    guest_pad_of(pin)->latch = level;
    guest_pad_apply(pin);
}

bool guest_pad_read(int pin) {
    guest_poll();
    return guest_read(pin);
}

volatile uint32_t *guest_port_output(int port) {
    return &outputs[(unsigned)port % PORTS];
}

volatile uint32_t *guest_port_input(int port) {
    inputs_are_read = true;
    return &inputs[(unsigned)port % PORTS];
}

void guest_ports_apply(void) {
    if (outputs[0] == applied[0] && outputs[1] == applied[1])
        return;
    for (int pin = 0; pin < PORTS * PORT_PINS; pin++) {
        bool level = outputs[pin / PORT_PINS] >> pin % PORT_PINS & 1;
        if (level != (applied[pin / PORT_PINS] >> pin % PORT_PINS & 1)) {
            pads[pin].latch = level;
            drive(pin, &pads[pin]);
        }
    }
    for (int port = 0; port < PORTS; port++) {
        applied[port] = outputs[port];
        inputs[port] = 0;
        for (int bit = 0; bit < PORT_PINS && inputs_are_read; bit++)
            inputs[port] |= (uint32_t)guest_peek(port * PORT_PINS + bit) << bit;
    }
}

// NOLINTBEGIN(bugprone-reserved-identifier): -fsanitize-coverage=trace-pc calls this name
void __sanitizer_cov_trace_pc(void);

void __sanitizer_cov_trace_pc(void) {
    guest_ports_apply();
}
// NOLINTEND(bugprone-reserved-identifier)
