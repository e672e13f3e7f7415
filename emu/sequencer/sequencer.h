/* Runs one operation at a time, stage by stage, with BUSY high. */
#ifndef EPD_SEQUENCER_SEQUENCER_H
#define EPD_SEQUENCER_SEQUENCER_H

#include "sequencer/operation.h"

void epd_operation_start(epd_device *device);

/* Completes at once an operation whose length is only our estimate of a few milliseconds' work,
 * as firmware that does not wait for it works on real chips. False if another kind runs. */
bool epd_operation_make_way(epd_device *device);

/* Stops where it is, leaving the ink half-way. */
void epd_operation_abort(epd_device *device);

#endif
