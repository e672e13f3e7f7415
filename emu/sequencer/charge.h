/* The charge drawn from the supply. */
#ifndef EPD_SEQUENCER_CHARGE_H
#define EPD_SEQUENCER_CHARGE_H

#include "device.h"

/* Microcoulombs since time 0. */
double epd_charge(const epd_device *device);

/* Call before anything that changes the current drawn. */
void epd_settle_charge(epd_device *device);

#endif
