/* Copies of the device along a trace, spread by the work between them, in bounded memory. */
#ifndef WINDOW_MODEL_CHECKPOINTS_H
#define WINDOW_MODEL_CHECKPOINTS_H

#include "traffic/playback/player.h"

/* A device and its place in the trace. The device is made by the first snapshot_copy. */
typedef struct {
    epd_device *device;
    player cursor;
    size_t steps_known; /* the length of the trace when it last played */
    uint64_t work;      /* to get here from the start; kept for checkpoints only */
} snapshot;

void snapshot_copy(snapshot *to, const snapshot *from);
void snapshot_free(snapshot *moment);
epd_time snapshot_time(const snapshot *moment);

typedef struct {
    snapshot *items; /* in order; the first is the start */
    size_t count, limit;
    uint64_t least_gap;
} checkpoints;

/* They take `budget` bytes at most, but there is always room for three. */
void checkpoints_init(checkpoints *set, const snapshot *start, size_t budget, uint64_t least_gap);
void checkpoints_free(checkpoints *set);

/* Keeps a copy if enough work has been done since the last. */
void checkpoints_offer(checkpoints *set, const snapshot *moment);

/* The last one that is at or before both `time` and the start of `step`. */
const snapshot *checkpoints_before(const checkpoints *set, epd_time time, size_t step);

#endif
