/* Nothing on the board shows pulses, so these do nothing. */
#ifndef PICO_HARDWARE_PWM_H
#define PICO_HARDWARE_PWM_H

#include "pico.h"

#ifdef __cplusplus
extern "C" {
#endif

enum pwm_chan { PWM_CHAN_A, PWM_CHAN_B };

typedef struct {
    uint32_t csr, div, top;
} pwm_config;

pwm_config pwm_get_default_config(void);
void pwm_set_enabled(uint slice, bool enabled);
#define pwm_init(slice, config, start) pwm_set_enabled(slice, start)
#define pwm_gpio_to_slice_num(gpio) ((uint)(gpio) / 2 % 8)
#define pwm_gpio_to_channel(gpio) ((uint)(gpio) % 2)
#define pwm_config_set_wrap(config, wrap) ((void)(wrap))
#define pwm_config_set_clkdiv(config, divider) ((void)(divider))
#define pwm_config_set_clkdiv_int(config, divider) ((void)(divider))
#define pwm_set_wrap(slice, wrap) ((void)(wrap))
#define pwm_set_clkdiv(slice, divider) ((void)(divider))
#define pwm_set_clkdiv_int_frac(slice, whole, fraction) ((void)(whole))
#define pwm_set_chan_level(slice, channel, level) ((void)(level))
#define pwm_set_both_levels(slice, first, second) ((void)(first))
#define pwm_set_gpio_level(gpio, level) ((void)(level))

#ifdef __cplusplus
}
#endif

#endif
