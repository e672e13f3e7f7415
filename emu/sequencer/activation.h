/* Master activation: turns the update sequence into stages. */
#ifndef EPD_SEQUENCER_ACTIVATION_H
#define EPD_SEQUENCER_ACTIVATION_H

#include "device.h"

void epd_activate(epd_device *device);
void epd_activation_load_lut(epd_device *device);
void epd_activation_end(epd_device *device);

#endif
