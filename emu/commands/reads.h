#ifndef EPD_COMMANDS_READS_H
#define EPD_COMMANDS_READS_H

#include "device.h"

/* The byte that epd_read would give, without moving on. */
uint8_t epd_read_peek(const epd_device *device);

#endif
