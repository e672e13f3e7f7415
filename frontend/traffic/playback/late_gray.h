/* A recording that starts after a gray LUT was written still holds the grays, in its two planes. */
#ifndef TRAFFIC_PLAYBACK_LATE_GRAY_H
#define TRAFFIC_PLAYBACK_LATE_GRAY_H

#include "epdemu.h"

/* Writes a LUT that draws four even grays in this mode, from white in `white_row` (0 or 3) to black
 * in the opposite row. False if the chip's layout cannot hold it. */
bool imply_gray_lut(epd_device *device, int mode, int white_row);

#endif
