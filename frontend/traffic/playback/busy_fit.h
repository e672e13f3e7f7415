/* Our OTP waveforms are stand-ins, so a real panel may finish an update before ours does. Where the
 * trace shows that it did, or that it could have, the running operation is sped up to match. */
#ifndef TRAFFIC_PLAYBACK_BUSY_FIT_H
#define TRAFFIC_PLAYBACK_BUSY_FIT_H

#include "traffic/family/transaction.h"

typedef struct {
    epd_time start, end; /* of the operation that was looked at last */
    epd_time least_wait; /* that is plausible for it */
    size_t looked_until; /* the first step that was not */
    epd_time last_action;
    bool real_busy;
} busy_fit;

/* Call it before step `next` of the trace, when the step before it has ended at `now`. */
void busy_fit_look_ahead(busy_fit *fit, const trace *traffic, size_t next, epd_time now,
                         epd_device *device);

/* Call it when a step has been played. */
void busy_fit_follow(busy_fit *fit, const trace *traffic, const trace_step *step, epd_time end,
                     const epd_device *device);

/* The shortest wait after which a real panel may have finished the operation that the device has
 * just begun, or EPD_NEVER if it takes just as long as ours. `captured` is for waits that real
 * hardware made, which deserve more trust than a delay in a program. */
epd_time busy_fit_least_wait(const epd_device *device, bool captured);

/* How long the recorded BUSY was high after this command, or 0 if it does not show both edges. */
epd_time captured_busy_after(const trace *traffic, const transaction *sent);

#endif
