/* Runs one operation at a time, stage by stage, with BUSY high. */
#ifndef EPD_SEQUENCER_SEQUENCER_H
#define EPD_SEQUENCER_SEQUENCER_H

#include "device.h"

static inline epd_time epd_time_add(epd_time time, epd_time span) {
    return time < EPD_TIME_LIMIT && span < EPD_TIME_LIMIT - time ? time + span : EPD_TIME_LIMIT;
}

static inline bool epd_operation_runs(const epd_device *device) {
    return device->operation.stage != EPD_STAGE_IDLE;
}

/* Plan an operation for the current command with open and add, then start it. */
epd_operation *epd_operation_open(epd_device *device);
void epd_operation_add(epd_device *device, epd_stage stage, epd_time length);
void epd_operation_start(epd_device *device);

/* Completes at once an operation whose length is only our estimate of a few milliseconds' work,
 * as firmware that does not wait for it works on real chips. False if another kind runs. */
bool epd_operation_make_way(epd_device *device);

/* Stops where it is, leaving the ink half-way. */
void epd_operation_abort(epd_device *device);

epd_time epd_operation_end(const epd_device *device);
bool epd_operation_will_display(const epd_device *device);

/* An event of now, caused by the running operation. */
epd_event epd_operation_event(const epd_device *device, epd_event_kind kind);

#endif
