/* A recording that starts after the init may write RAM through a window that it never shows. */
#ifndef TRAFFIC_PLAYBACK_LATE_WINDOW_H
#define TRAFFIC_PLAYBACK_LATE_WINDOW_H

#include "traffic/family/transaction.h"

/* Call it before the RAM write `data` to `chip`; `sent` is by epd_op, for that chip. It gives the
 * device the entry mode that fits the window, the counter and the data, and the glass's window on
 * each axis that has none. It marks those as sent, and returns whether it sent any. */
bool imply_window(bool sent[EPD_OP_COUNT], int chip, const transaction *data, epd_device *device);

#endif
