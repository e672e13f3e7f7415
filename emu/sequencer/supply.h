/* What the chip switches off by itself: the analog, the clock and, in deep sleep, all else. */
#ifndef EPD_SEQUENCER_SUPPLY_H
#define EPD_SEQUENCER_SUPPLY_H

#include "sequencer/charge.h"

void epd_power_set_analog(epd_device *device, bool on);

/* Turns the analog and the clock off at once. */
void epd_power_shut_down(epd_device *device);

/* RAM turns to noise, and the registers take their reset values. */
void epd_power_lose_memory(epd_device *device);

/* Tells listeners that the chip is about to go to sleep. */
void epd_power_announce_sleep(epd_device *device, epd_sleep_request request);

/* No operation may be running. */
void epd_power_enter_sleep(epd_device *device, int mode);

#endif
