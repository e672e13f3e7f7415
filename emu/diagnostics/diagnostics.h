/* Watches a device's events and names firmware mistakes. It reads the device, and writes only its
 * own state and scratch area. */
#ifndef EPD_DIAGNOSTICS_DIAGNOSTICS_H
#define EPD_DIAGNOSTICS_DIAGNOSTICS_H

#include "epdemu.h"

/* Plain data with no pointers, as devices are copied bytewise. */
typedef struct {
    bool told_no_lut;
} epd_diagnostics;

size_t epd_diagnostics_scratch_size(const epd_panel *panel);

/* Called for a new device, and again after a state file is loaded, with the scratch zeroed. */
void epd_diagnostics_start(epd_device *device);

void epd_diagnostics_observe(epd_device *device, const epd_event *event);

#endif
