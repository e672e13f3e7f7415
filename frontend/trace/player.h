/* Feeds a trace to a device. A player is plain data: copy it with the device to rewind. The trace
 * may grow between calls. Each step's index is the origin of its events. */
#ifndef TRACE_PLAYER_H
#define TRACE_PLAYER_H

#include "trace/trace.h"

typedef struct {
    size_t step;         /* the next to play */
    size_t word;         /* within it */
    epd_time step_start; /* valid once `started` */
    bool started;
    epd_time time;
} player;

/* Plays all that happens up to and at `until`, and advances the device there. With EPD_NEVER it
 * stops at the end of the last step. Returns true while steps remain. */
bool player_run(player *cursor, const trace *traffic, epd_device *device, epd_time until);

/* Plays the rest of the next step. Returns true while steps remain. */
bool player_step(player *cursor, const trace *traffic, epd_device *device);

#endif
