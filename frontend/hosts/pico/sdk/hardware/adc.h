#ifndef PICO_HARDWARE_ADC_H
#define PICO_HARDWARE_ADC_H

#include "hardware/gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ADC_BASE_PIN 26
#define ADC_TEMPERATURE_CHANNEL_NUM 4

#define adc_init() ((void)0)
#define adc_gpio_init(gpio) gpio_deinit(gpio)
#define adc_set_temp_sensor_enabled(enabled) ((void)(enabled))
void adc_select_input(uint input);
uint adc_get_selected_input(void);
uint16_t adc_read(void);

#ifdef __cplusplus
}
#endif

#endif
