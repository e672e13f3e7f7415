/* Traffic that a recording missed, which the player sends in its place. It takes no time. */
#ifndef TRAFFIC_PLAYBACK_IMPLIED_H
#define TRAFFIC_PLAYBACK_IMPLIED_H

#include "epdemu.h"

enum { X_COUNTS_UP = 1, Y_COUNTS_UP = 2, Y_FIRST = 4 }; /* bits of the entry mode */

/* `chip` is 0, or 1 for the second of a cascade. A command that the chip lacks is left out. */
void send_implied(epd_device *device, int chip, epd_op op, const uint8_t *bytes, size_t count);

static inline void send_implied_byte(epd_device *device, int chip, epd_op op, int byte) {
    send_implied(device, chip, op, &(uint8_t){(uint8_t)byte}, 1);
}

/* These take X in bytes, whatever the chip counts. `op` is that of X or of Y. */
void send_implied_window(epd_device *device, int chip, epd_op op, int start, int end);
void send_implied_counter(epd_device *device, int chip, epd_op op, int address);

/* Puts blank paper in place of the RAM's noise. The second plane is for colour, or else for the
 * old picture. */
void assume_blank_ram(epd_device *device, bool for_colour);

/* Gives the glass the picture that a full refresh of the RAM would draw, and changes nothing else.
 * The refresh runs on a copy of the device. Unwritten RAM is taken for blank, and so is the red
 * plane unless `both_planes`. */
void show_ram(epd_device *device, bool both_planes);

/* Whether the LUT register takes pixels to a lighter shade with both bits 0 than with both 1. */
bool lut_has_white_at_zero(const epd_device *device, int mode);

/* What the LUT register would do to this device's glass in display mode 1 or 2. */
epd_purpose purpose_of_lut(const epd_device *device, int mode);

#endif
