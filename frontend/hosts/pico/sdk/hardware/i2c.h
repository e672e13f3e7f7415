/* Both ports lead to the board's one bus. */
#ifndef PICO_HARDWARE_I2C_H
#define PICO_HARDWARE_I2C_H

#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct i2c_inst {
    uint index;
} i2c_inst_t;

extern i2c_inst_t i2c0_inst, i2c1_inst;
#define i2c0 (&i2c0_inst)
#define i2c1 (&i2c1_inst)
#define i2c_default i2c0

uint i2c_init(i2c_inst_t *i2c, uint baudrate);
#define i2c_set_baudrate i2c_init
#define i2c_deinit(i2c) ((void)(i2c))
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t count,
                       bool no_stop);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t count,
                      bool no_stop);
#define i2c_write_timeout_us(i2c, address, source, count, no_stop, timeout)                        \
    i2c_write_blocking(i2c, address, source, count, no_stop)
#define i2c_read_timeout_us(i2c, address, destination, count, no_stop, timeout)                    \
    i2c_read_blocking(i2c, address, destination, count, no_stop)
#define i2c_write_blocking_until i2c_write_timeout_us
#define i2c_read_blocking_until i2c_read_timeout_us

#ifdef __cplusplus
}
#endif

#endif
