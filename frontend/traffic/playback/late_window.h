/* A recording that starts after the init may write RAM through a window that it never shows. */
#ifndef TRAFFIC_PLAYBACK_LATE_WINDOW_H
#define TRAFFIC_PLAYBACK_LATE_WINDOW_H

#include "epdemu.h"

/* Call it before a RAM write; `sent` is by epd_op. It gives the device the glass's window on each
 * axis that has none, marks those as sent, and returns whether there was one. */
bool imply_window(bool sent[EPD_OP_COUNT], epd_time time, epd_device *device);

#endif
