#ifndef EPD_BUS_PINS_H
#define EPD_BUS_PINS_H

#include "device.h"

void epd_pins_start(epd_device *device);

#endif
