/* Rectangles of RAM addresses. */
#ifndef EPD_DIAGNOSTICS_REGION_H
#define EPD_DIAGNOSTICS_REGION_H

#include "epdemu.h"

/* Inclusive. X counts bytes. It is empty if a high end is below its low one. */
typedef struct {
    int x_low, x_high, y_low, y_high;
} epd_region;

#define EPD_NO_REGION ((epd_region){0, -1, 0, -1})

static inline int epd_lesser(int a, int b) {
    return a < b ? a : b;
}

static inline int epd_greater(int a, int b) {
    return a > b ? a : b;
}

static inline bool epd_region_holds(epd_region region, int x, int y) {
    return x >= region.x_low && x <= region.x_high && y >= region.y_low && y <= region.y_high;
}

static inline int64_t epd_region_size(epd_region region) {
    return (int64_t)epd_greater(0, region.x_high - region.x_low + 1) *
           epd_greater(0, region.y_high - region.y_low + 1);
}

static inline epd_region epd_region_overlap(epd_region a, epd_region b) {
    epd_region overlap = {epd_greater(a.x_low, b.x_low), epd_lesser(a.x_high, b.x_high),
                          epd_greater(a.y_low, b.y_low), epd_lesser(a.y_high, b.y_high)};
    return epd_region_size(overlap) ? overlap : EPD_NO_REGION;
}

/* The smallest that holds both. */
static inline epd_region epd_region_around(epd_region a, epd_region b) {
    if (!epd_region_size(a) || !epd_region_size(b))
        return epd_region_size(a) ? a : b;
    return (epd_region){epd_lesser(a.x_low, b.x_low), epd_greater(a.x_high, b.x_high),
                        epd_lesser(a.y_low, b.y_low), epd_greater(a.y_high, b.y_high)};
}

#endif
