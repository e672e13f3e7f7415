/* The display stage: runs the LUT register's waveform over the glass. */
#ifndef EPD_SEQUENCER_DISPLAY_H
#define EPD_SEQUENCER_DISPLAY_H

#include "sequencer/progress.h"

/* How long a display with this LUT and tail would take. */
epd_time epd_display_length(const epd_device *device, const uint8_t *set, int mode);

/* Latches the waveform and returns the stage's length. */
epd_time epd_display_prepare(epd_device *device, int mode);
void epd_display_begin(epd_device *device);
void epd_display_end(epd_device *device, bool complete);

/* The chip reads its RAM in every frame, so a write during a display takes over from here. */
void epd_display_follow_ram(epd_device *device);

#endif
