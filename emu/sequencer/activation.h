/* Master activation: turns the update sequence into stages. */
#ifndef EPD_SEQUENCER_ACTIVATION_H
#define EPD_SEQUENCER_ACTIVATION_H

#include "device.h"

void epd_activate(epd_device *device);

#endif
