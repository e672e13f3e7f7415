/* Looks at the RAM that lies under the glass, and marks pixels for a finding. */
#ifndef EPD_DIAGNOSTICS_PIXELS_H
#define EPD_DIAGNOSTICS_PIXELS_H

#include "diagnostics/finding.h"

typedef struct {
    bool has_unwritten, has_zero, has_one; /* the last two among its written bits */
} epd_plane_survey;

typedef struct {
    epd_plane_survey planes[2];
    bool planes_differ, planes_agree; /* somewhere, where both are written */
    int x_low, x_high;                /* the bytes of a row that reach the glass */
    bool has_idle_sources;            /* the source mode leaves some of the glass out */
    int idle_rows;                    /* that no scanned gate reaches */
} epd_ram_survey;

epd_ram_survey epd_survey_ram(const epd_device *device);

static inline bool epd_holds_picture(epd_plane_survey plane) {
    return plane.has_zero && plane.has_one;
}

static inline bool epd_holds_nothing(epd_plane_survey plane) {
    return !plane.has_zero && !plane.has_one;
}

typedef struct {
    int row;         /* of the LUT in the running or last display, or EPD_UNDRIVEN */
    epd_shade shade; /* as last settled, without residue */
    int chip;
    int x, y; /* in the RAM, with X in bytes; negative where no RAM reaches the pixel */
    int address;
    uint8_t bit;
} epd_spot;

typedef bool epd_spot_test(const epd_device *device, const epd_spot *spot, const void *context);

enum { EPD_ALL_ROWS = (2 << EPD_UNDRIVEN) - 1 };

/* Marks the pixels that are in one of `rows`, a bit each, and pass the test. */
epd_marks epd_mark_pixels(const epd_device *device, unsigned rows, epd_spot_test *test,
                          const void *context);

static inline const epd_bank *epd_plane_bank(const epd_device *device, int chip, epd_plane plane) {
    return &device->controllers[chip].banks[plane ^ device->banks_swapped];
}

static inline bool epd_region_holds(epd_region region, int x, int y) {
    return x >= region.x_low && x <= region.x_high && y >= region.y_low && y <= region.y_high;
}

/* Whether a write since the last display may have reached the pixel's byte in this bank. */
static inline bool epd_is_fresh(const epd_device *device, const epd_spot *spot, int bank) {
    const epd_fresh_writes *fresh = &device->diagnostics.fresh[spot->chip][bank];
    return fresh->any && epd_region_holds(fresh->region, spot->x, spot->y);
}

/* The writes since the last display to what is now this plane, on either chip; or NULL. */
const epd_fresh_writes *epd_fresh_plane(const epd_device *device, epd_plane plane);

#endif
