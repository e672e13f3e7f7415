/* The temperature register, the internal sensor, and an LM75-like sensor on the I2C pins. */
#ifndef EPD_COMMANDS_TEMPERATURE_H
#define EPD_COMMANDS_TEMPERATURE_H

#include "device.h"

double epd_register_celsius(const epd_device *device);

/* What loading the temperature would put in the register. */
double epd_sensed_celsius(const epd_device *device);
void epd_load_temperature(epd_device *device);

void epd_sensor_reset(epd_device *device);
void epd_sensor_write(epd_device *device);

#endif
