/* The booster's soft start, and what the chip can measure about its voltages. */
#ifndef EPD_SEQUENCER_ANALOG_H
#define EPD_SEQUENCER_ANALOG_H

#include "device.h"

/* The booster reaches its voltages only from a supply within the datasheet's range. */
bool epd_hv_ready(const epd_device *device);

epd_time epd_analog_on_length(const epd_device *device);
epd_time epd_detect_hv_length(const epd_device *device);
epd_time epd_sense_vcom_length(const epd_device *device);

void epd_detect_hv(epd_device *device);
void epd_detect_vci(epd_device *device);
void epd_sense_vcom(epd_device *device);

#endif
