/* The supply, RES#, deep sleep, and the charge that each state draws. */
#ifndef EPD_SEQUENCER_POWER_H
#define EPD_SEQUENCER_POWER_H

#include "device.h"

void epd_power_set_supply(epd_device *device, bool on);
void epd_power_set_reset(epd_device *device, bool level);
void epd_power_sleep(epd_device *device, uint8_t setting);
void epd_power_set_analog(epd_device *device, bool on);

/* Turns the analog and the clock off at once. */
void epd_power_shut_down(epd_device *device);

double epd_charge(const epd_device *device);

/* Call before anything that changes the current drawn. */
void epd_settle_charge(epd_device *device);

#endif
