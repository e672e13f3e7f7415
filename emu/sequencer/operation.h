/* The operation that keeps BUSY high: its plan of stages, and what can be asked of it. */
#ifndef EPD_SEQUENCER_OPERATION_H
#define EPD_SEQUENCER_OPERATION_H

#include "device.h"

static inline epd_time epd_time_add(epd_time time, epd_time span) {
    return time < EPD_TIME_LIMIT && span < EPD_TIME_LIMIT - time ? time + span : EPD_TIME_LIMIT;
}

static inline bool epd_operation_runs(const epd_device *device) {
    return device->operation.stage != EPD_STAGE_IDLE;
}

/* Starts a plan for the current command. Add its stages, then call epd_operation_start. */
epd_operation *epd_operation_open(epd_device *device);
void epd_operation_add(epd_device *device, epd_stage stage, epd_time length);

epd_time epd_operation_end(const epd_device *device);

/* Whether a display stage is running or still to come. */
bool epd_operation_will_display(const epd_device *device);

/* Whether the running operation is an update with a display stage, past, present or to come. */
bool epd_operation_draws(const epd_device *device);

#endif
