#include "window/model/checkpoints.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { FEWEST_CHECKPOINTS = 3 };

void snapshot_copy(snapshot *to, const snapshot *from) {
    epd_device *device = to->device;
    if (device)
        epd_copy(device, from->device);
    else if (!(device = epd_clone(from->device)))
        out_of_memory();
    *to = *from;
    to->device = device;
}

void snapshot_free(snapshot *moment) {
    if (moment->device)
        epd_destroy(moment->device);
    *moment = (snapshot){0};
}

epd_time snapshot_time(const snapshot *moment) {
    epd_time now = epd_now(moment->device);
    return now > moment->cursor.time ? now : moment->cursor.time;
}

void checkpoints_init(checkpoints *set, const snapshot *start, size_t budget, uint64_t least_gap) {
    size_t limit = budget / epd_device_size(start->device);
    set->limit = limit < FEWEST_CHECKPOINTS ? FEWEST_CHECKPOINTS : limit;
    set->items = allocate(set->limit, sizeof *set->items);
    set->count = 1;
    set->least_gap = least_gap;
    snapshot_copy(&set->items[0], start);
}

void checkpoints_free(checkpoints *set) {
    for (size_t i = 0; i < set->limit; i++)
        snapshot_free(&set->items[i]);
    free(set->items);
}

/* Drops the one that leaves the smallest gap, and moves its device to the free place. */
static void drop_least_useful(checkpoints *set) {
    size_t dropped = 1;
    uint64_t smallest = UINT64_MAX;
    for (size_t i = 1; i + 1 < set->count; i++) {
        uint64_t gap = set->items[i + 1].work - set->items[i - 1].work;
        if (gap < smallest) {
            smallest = gap;
            dropped = i;
        }
    }
    snapshot spare = set->items[dropped];
    set->count--;
    memmove(&set->items[dropped], &set->items[dropped + 1], (set->count - dropped) * sizeof spare);
    set->items[set->count] = spare;
}

void checkpoints_offer(checkpoints *set, const snapshot *moment) {
    uint64_t gap = moment->work - set->items[set->count - 1].work;
    if (gap < set->least_gap || gap < moment->work / set->limit)
        return;
    if (set->count == set->limit)
        drop_least_useful(set);
    snapshot_copy(&set->items[set->count++], moment);
}

const snapshot *checkpoints_before(const checkpoints *set, epd_time time, size_t step) {
    size_t i = set->count - 1;
    while (i && (snapshot_time(&set->items[i]) > time || set->items[i].cursor.step > step))
        i--;
    return &set->items[i];
}
