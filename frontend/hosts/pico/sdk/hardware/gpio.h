#ifndef PICO_HARDWARE_GPIO_H
#define PICO_HARDWARE_GPIO_H

#include "hardware/irq.h"

#ifdef __cplusplus
extern "C" {
#endif

#define GPIO_IN 0
#define GPIO_OUT 1

/* Programs pass these by number too. */
typedef enum gpio_function {
    GPIO_FUNC_XIP,
    GPIO_FUNC_SPI,
    GPIO_FUNC_UART,
    GPIO_FUNC_I2C,
    GPIO_FUNC_PWM,
    GPIO_FUNC_SIO,
    GPIO_FUNC_PIO0,
    GPIO_FUNC_PIO1,
    GPIO_FUNC_GPCK,
    GPIO_FUNC_USB,
    GPIO_FUNC_NULL = 0x1f
} gpio_function_t;

enum gpio_irq_level {
    GPIO_IRQ_LEVEL_LOW = 1,
    GPIO_IRQ_LEVEL_HIGH = 2,
    GPIO_IRQ_EDGE_FALL = 4,
    GPIO_IRQ_EDGE_RISE = 8
};

void gpio_set_function(uint gpio, gpio_function_t function);
gpio_function_t gpio_get_function(uint gpio);
void gpio_init(uint gpio);
void gpio_deinit(uint gpio);
void gpio_set_dir(uint gpio, bool out);
bool gpio_is_dir_out(uint gpio);
#define gpio_get_dir gpio_is_dir_out
void gpio_put(uint gpio, bool value);
bool gpio_get(uint gpio);
bool gpio_get_out_level(uint gpio);

void gpio_set_pulls(uint gpio, bool up, bool down);
void gpio_pull_up(uint gpio);
void gpio_pull_down(uint gpio);
void gpio_disable_pulls(uint gpio);

void gpio_init_mask(uint32_t mask);
void gpio_set_dir_masked(uint32_t mask, uint32_t outputs);
#define gpio_set_dir_out_masked(mask) gpio_set_dir_masked(mask, UINT32_MAX)
#define gpio_set_dir_in_masked(mask) gpio_set_dir_masked(mask, 0)
#define gpio_set_dir_all_bits(outputs) gpio_set_dir_masked(UINT32_MAX, outputs)
void gpio_put_masked(uint32_t mask, uint32_t values);
#define gpio_put_all(values) gpio_put_masked(UINT32_MAX, values)
#define gpio_set_mask(mask) gpio_put_masked(mask, UINT32_MAX)
#define gpio_clr_mask(mask) gpio_put_masked(mask, 0)
void gpio_xor_mask(uint32_t mask);
uint32_t gpio_get_all(void);

/* The pads' electrical settings have no effect here. */
#define gpio_set_drive_strength(gpio, strength) ((void)0)
#define gpio_set_slew_rate(gpio, rate) ((void)0)
#define gpio_set_input_enabled(gpio, enabled) ((void)0)
#define gpio_set_input_hysteresis_enabled(gpio, enabled) ((void)0)

typedef void (*gpio_irq_callback_t)(uint gpio, uint32_t events);

void gpio_set_irq_enabled(uint gpio, uint32_t events, bool enabled);
void gpio_set_irq_callback(gpio_irq_callback_t callback);
void gpio_set_irq_enabled_with_callback(uint gpio, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback);
uint32_t gpio_get_irq_event_mask(uint gpio);
void gpio_acknowledge_irq(uint gpio, uint32_t events);
#define gpio_add_raw_irq_handler(gpio, handler) irq_add_shared_handler(IO_IRQ_BANK0, handler, 0)

#ifdef __cplusplus
}
#endif

#endif
