#include "hardware/gpio.h"

#include <stdio.h>

#include "pico_internal.h"

typedef struct {
    bool has_function; /* at reset a pin has none */
    gpio_function_t function;
    bool is_output, latch, pulled_up, pulled_down, was_warned_of;
    uint32_t wanted_events, events;
} pad;

static pad pads[NUM_BANK0_GPIOS + 1]; /* the last stands for any pin that does not exist */
static gpio_irq_callback_t irq_callback;

static pad *pad_of(uint gpio) {
    return &pads[MIN(gpio, NUM_BANK0_GPIOS)];
}

gpio_function_t gpio_get_function(uint gpio) {
    return pad_of(gpio)->has_function ? pad_of(gpio)->function : GPIO_FUNC_NULL;
}

static void apply(uint gpio) {
    const pad *pin = pad_of(gpio);
    int drive = pin->pulled_up     ? GUEST_PULL_UP
                : pin->pulled_down ? GUEST_PULL_DOWN
                                   : GUEST_FLOATING;
    if (gpio_get_function(gpio) == GPIO_FUNC_SIO && pin->is_output)
        drive = pin->latch ? GUEST_HIGH : GUEST_LOW;
    if (gpio_get_function(gpio) == GPIO_FUNC_SPI && gpio % 4) /* the outputs: CSn, SCK and TX */
        drive = gpio % 4 == 1 ? GUEST_HIGH : GUEST_LOW;
    if (pico_catch_up_spi)
        pico_catch_up_spi(false);
    if (gpio < NUM_BANK0_GPIOS)
        guest_drive((int)gpio, drive);
}

void gpio_set_function(uint gpio, gpio_function_t function) {
    pad_of(gpio)->has_function = true;
    pad_of(gpio)->function = function;
    apply(gpio);
}

void gpio_init(uint gpio) {
    pad_of(gpio)->is_output = pad_of(gpio)->latch = false;
    gpio_set_function(gpio, GPIO_FUNC_SIO);
}

void gpio_deinit(uint gpio) {
    gpio_set_function(gpio, GPIO_FUNC_NULL);
}

void gpio_set_dir(uint gpio, bool out) {
    pad_of(gpio)->is_output = out;
    apply(gpio);
}

bool gpio_is_dir_out(uint gpio) {
    return pad_of(gpio)->is_output;
}

void gpio_put(uint gpio, bool value) {
    pad *pin = pad_of(gpio);
    if (pin->is_output && !pin->has_function && !pin->was_warned_of) {
        char warning[sizeof "gpio_put has no effect on pin 4294967295, which lacks gpio_init"];
        snprintf(warning, sizeof warning, "gpio_put has no effect on pin %u, which lacks gpio_init",
                 gpio);
        guest_warn(warning);
        pin->was_warned_of = true;
    }
    pin->latch = value;
    apply(gpio);
}

bool gpio_get(uint gpio) {
    tight_loop_contents();
    return guest_read((int)gpio);
}

bool gpio_get_out_level(uint gpio) {
    return pad_of(gpio)->latch;
}

void gpio_set_pulls(uint gpio, bool up, bool down) {
    pad_of(gpio)->pulled_up = up;
    pad_of(gpio)->pulled_down = down;
    apply(gpio);
}

void gpio_pull_up(uint gpio) {
    gpio_set_pulls(gpio, true, false);
}

void gpio_pull_down(uint gpio) {
    gpio_set_pulls(gpio, false, true);
}

void gpio_disable_pulls(uint gpio) {
    gpio_set_pulls(gpio, false, false);
}

void gpio_init_mask(uint32_t mask) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++)
        if (mask >> gpio & 1)
            gpio_init(gpio);
}

void gpio_set_dir_masked(uint32_t mask, uint32_t outputs) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++)
        if (mask >> gpio & 1)
            gpio_set_dir(gpio, outputs >> gpio & 1);
}

void gpio_put_masked(uint32_t mask, uint32_t values) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++)
        if (mask >> gpio & 1)
            gpio_put(gpio, values >> gpio & 1);
}

void gpio_xor_mask(uint32_t mask) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++)
        if (mask >> gpio & 1)
            gpio_put(gpio, !pads[gpio].latch);
}

uint32_t gpio_get_all(void) {
    uint32_t levels = 0;
    tight_loop_contents();
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++)
        if (gpio_get_function(gpio) == GPIO_FUNC_SIO)
            levels |= (uint32_t)guest_read((int)gpio) << gpio;
    return levels;
}

static void interrupt(void *argument) {
    pad *pin = argument;
    uint gpio = (uint)(pin - pads);
    pin->events =
        pin->wanted_events & (guest_peek((int)gpio) ? GPIO_IRQ_EDGE_RISE | GPIO_IRQ_LEVEL_HIGH
                                                    : GPIO_IRQ_EDGE_FALL | GPIO_IRQ_LEVEL_LOW);
    irq_set_pending(IO_IRQ_BANK0);
    if (pin->events && irq_callback && irq_is_enabled(IO_IRQ_BANK0))
        irq_callback(gpio, pin->events);
    pin->events = 0;
}

void gpio_set_irq_enabled(uint gpio, uint32_t events, bool enabled) {
    pad *pin = pad_of(gpio);
    uint32_t wanted = pin->wanted_events =
        enabled ? pin->wanted_events | events : pin->wanted_events & ~events;
    int trigger = wanted == GPIO_IRQ_EDGE_RISE    ? GUEST_RISING
                  : wanted == GPIO_IRQ_EDGE_FALL  ? GUEST_FALLING
                  : wanted == GPIO_IRQ_LEVEL_LOW  ? GUEST_WHILE_LOW
                  : wanted == GPIO_IRQ_LEVEL_HIGH ? GUEST_WHILE_HIGH
                                                  : GUEST_CHANGE;
    guest_attach((int)gpio, trigger, wanted ? interrupt : NULL, pin);
    guest_read((int)gpio); /* so that it can be found to be BUSY */
}

void gpio_set_irq_callback(gpio_irq_callback_t callback) {
    irq_callback = callback;
}

void gpio_set_irq_enabled_with_callback(uint gpio, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback) {
    gpio_set_irq_callback(callback);
    gpio_set_irq_enabled(gpio, events, enabled);
    if (enabled)
        irq_set_enabled(IO_IRQ_BANK0, true);
}

uint32_t gpio_get_irq_event_mask(uint gpio) {
    return pad_of(gpio)->events;
}

void gpio_acknowledge_irq(uint gpio, uint32_t events) {
    pad_of(gpio)->events &= ~events;
}
