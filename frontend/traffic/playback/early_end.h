/* Whether a recording stops before the firmware had finished, and what that leaves unseen. */
#ifndef TRAFFIC_PLAYBACK_EARLY_END_H
#define TRAFFIC_PLAYBACK_EARLY_END_H

#include "traffic/family/transaction.h"

typedef struct {
    bool is_early;        /* the firmware may well have gone on */
    bool in_operation;    /* BUSY had not fallen yet */
    bool in_write;        /* `last` is a RAM write that stops short */
    bool has_displayed;   /* some activation had the display bit */
    bool has_new_picture; /* one was written since, other than a picture that was shown before */
    transaction last;
} early_end;

/* Call it when the whole trace has been played. `real_busy` is the recorded BUSY's last level, and
 * `quiet_since` the end of the last command or update. */
early_end early_end_of(const trace *traffic, const epd_device *device, bool real_busy,
                       epd_time quiet_since);

#endif
