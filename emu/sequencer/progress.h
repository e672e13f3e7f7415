/* How far the running display has got, which epd_fit_busy can speed up or slow down. */
#ifndef EPD_SEQUENCER_PROGRESS_H
#define EPD_SEQUENCER_PROGRESS_H

#include "device.h"

/* The frames that are done. */
uint64_t epd_display_frame(const epd_device *device);

/* Call before moving the stage's end, so that the frames that are done stay done. */
void epd_display_anchor(epd_device *device);

#endif
