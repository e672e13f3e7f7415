/* Which part of the RAM the traffic addresses, followed without knowing the chip. */
#ifndef TRAFFIC_FIND_PANEL_COVERAGE_H
#define TRAFFIC_FIND_PANEL_COVERAGE_H

#include "traffic/family/family.h"
#include "traffic/family/transaction.h"

enum { AXIS_X, AXIS_Y, AXES };

/* In RAM bytes along X and rows along Y. An axis is empty when its end is 0. */
typedef struct {
    int first[AXES], end[AXES];
} ram_area;

typedef struct {
    bool has_window[AXES];
    int start[AXES], last[AXES];
    int counter[2][AXES]; /* by plane */
    uint8_t entry_mode;
} ram_addressing;

typedef struct {
    ram_addressing chips[2];
    ram_area windows;
    ram_area written;
    ram_area drawn;        /* by writes that are not one byte repeated */
    size_t unplaced_bytes; /* the longest write made while the X window was unknown */
    uint8_t drawing_mode;  /* the entry mode of the first chip's last drawing */
    bool x_in_pixels, x_in_bytes;
} ram_coverage;

void coverage_init(ram_coverage *coverage);
void coverage_follow(ram_coverage *coverage, const transaction *sent);

static inline int area_size(const ram_area *area, int axis) {
    return area->end[axis] - area->first[axis];
}

bool is_uniform(const uint8_t *bytes, size_t count);

#endif
