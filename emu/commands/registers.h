/* The registers: their reset values, writes to them, and the fields that several stages read. */
#ifndef EPD_COMMANDS_REGISTERS_H
#define EPD_COMMANDS_REGISTERS_H

#include "device.h"
#include "ram/bank_order.h"

/* The datasheet's values, then what the OTP overrides. Also the LUT, counters and bank order. */
void epd_registers_reset(epd_device *device);

void epd_registers_write(epd_device *device, unsigned chips, epd_op op, int index, uint8_t byte);

/* Replaces the LUT and its tail. */
void epd_registers_load_set(epd_device *device, const uint8_t *set);

#endif
