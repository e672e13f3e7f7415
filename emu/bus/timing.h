/* Measures the shortest times between edges, for the diagnostics. */
#ifndef EPD_BUS_TIMING_H
#define EPD_BUS_TIMING_H

#include "device.h"

/* Call before `pin` takes its new level. */
void epd_timing_measure(epd_device *device, epd_pin pin, bool level, bool reading);

/* Emits the times if any has become shorter. */
void epd_timing_report(epd_device *device);

#endif
