#ifndef EPD_COMMANDS_READS_H
#define EPD_COMMANDS_READS_H

#include "device.h"

bool epd_op_reads(epd_op op);

/* The byte that epd_read would give, without moving on. */
uint8_t epd_read_peek(const epd_device *device);

#endif
