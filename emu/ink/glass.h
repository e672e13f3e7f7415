/* The glass is stored as it was when last settled. What has happened since (frames of a display,
 * or fading) is one change for each LUT row, applied on the way out or when settling. */
#ifndef EPD_INK_GLASS_H
#define EPD_INK_GLASS_H

#include "device.h"

/* Brings the stored glass up to now. Call before changing anything that drives it. */
void epd_glass_settle(epd_device *device);

/* Call when the chip starts to idle; the picture fades if the analog is on. */
void epd_glass_start_fading(epd_device *device);

epd_shade epd_glass_shade(const epd_device *device, int x, int y);

/* Residue pulls a pixel towards the opposite shade. */
static inline epd_shade epd_particles_shade(epd_particles particles) {
    double darkness = particles.darkness * (1.0 / EPD_INK_FULL);
    double residue = particles.residue * (1.0 / EPD_INK_FULL);
    return (epd_shade){darkness + residue * (1 - 2 * darkness),
                       particles.accent * (1.0 / EPD_INK_FULL)};
}

#endif
