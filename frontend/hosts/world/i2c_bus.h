/* The devices on a board's I2C bus: a DS3231 at 0x68 and a PCF8563 at 0x51, which start at the true
 * time, and whatever --i2c adds or takes away. Times are since power-on, and never go back. */
#ifndef HOSTS_WORLD_I2C_BUS_H
#define HOSTS_WORLD_I2C_BUS_H

#include "support/arguments.h"

/* --start-time, --i2c */
extern const option i2c_bus_options[];

/* --start-time, or its default, in seconds since 1970. */
bool start_time_from_options(const arguments *args, int64_t *seconds, epd_error *error);

typedef struct i2c_bus i2c_bus;

i2c_bus *i2c_bus_open(const arguments *args, epd_error *error);
void i2c_bus_close(i2c_bus *bus);

/* One message each. False if no device has that address. */
bool i2c_bus_write(i2c_bus *bus, epd_time now, int address, const uint8_t *bytes, size_t count);
bool i2c_bus_read(i2c_bus *bus, epd_time now, int address, uint8_t *bytes, size_t count);

/* From when a clock holds its interrupt line low, as it is set now; EPD_NEVER if none will. */
epd_time i2c_bus_alarm_time(const i2c_bus *bus);

#endif
