/* What the host does to the power: the supply switch, RES# and the deep sleep command. */
#ifndef EPD_SEQUENCER_POWER_H
#define EPD_SEQUENCER_POWER_H

#include "sequencer/supply.h"

void epd_power_set_supply(epd_device *device, bool on);
void epd_power_set_reset(epd_device *device, bool level);
void epd_power_sleep(epd_device *device, uint8_t setting);

#endif
