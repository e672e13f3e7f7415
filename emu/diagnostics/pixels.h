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
    epd_region region;                /* the RAM that reaches the glass */
    bool has_idle_sources;            /* the source mode leaves some of the glass out */
    int idle_rows;                    /* that no scanned gate reaches */
} epd_ram_survey;

epd_ram_survey epd_survey_ram(const epd_device *device);

epd_region epd_glass_region(const epd_device *device);

static inline epd_region epd_whole_ram(const epd_device *device) {
    return (epd_region){0, device->stride - 1, 0, device->panel.chip.gates - 1};
}

/* Whether two copies of a bank agree in a region of the RAM. */
bool epd_rows_match(const epd_device *device, const uint8_t *a, const uint8_t *b,
                    epd_region region);

/* Whether the plane holds, in `region`, what the last display had as its black/white plane. */
bool epd_plane_was_shown(const epd_device *device, epd_region region, epd_plane plane);

/* How many pixels the running or last display has in each of the four pixel rows of the LUT. */
void epd_count_rows(const epd_device *device, uint32_t *counts);

static inline bool epd_holds_picture(epd_plane_survey plane) {
    return plane.has_zero && plane.has_one;
}

static inline bool epd_holds_nothing(epd_plane_survey plane) {
    return !plane.has_zero && !plane.has_one;
}

/* One pixel of the glass, and the RAM bit under it. */
typedef struct {
    int row;         /* of the LUT in the running or last display, or EPD_UNDRIVEN */
    epd_shade shade; /* as last settled, without residue */
    int chip;
    int x, y; /* in the RAM, with X in bytes; negative where no RAM reaches the pixel */
    int address;
    uint8_t bit;
} epd_spot;

typedef bool epd_spot_test(const epd_device *device, const epd_spot *spot, const void *context);

enum { EPD_DRIVEN_ROWS = (1 << EPD_UNDRIVEN) - 1, EPD_ALL_ROWS = (2 << EPD_UNDRIVEN) - 1 };

/* Marks the pixels that are in one of `rows`, a bit each, and pass the test if there is one. */
epd_marks epd_mark_pixels(const epd_device *device, unsigned rows, epd_spot_test *test,
                          const void *context);

static inline const epd_bank *epd_plane_bank(const epd_device *device, int chip, epd_plane plane) {
    return &device->controllers[chip].banks[plane ^ device->banks_swapped];
}

/* Whether a write since the last display may have reached the pixel's byte in this bank. */
static inline bool epd_is_fresh(const epd_device *device, const epd_spot *spot, int bank) {
    const epd_fresh_writes *fresh = &device->diagnostics.fresh[spot->chip][bank];
    return fresh->any && epd_region_holds(fresh->region, spot->x, spot->y);
}

/* The writes since the last display to what is now this plane, on either chip; or NULL. */
const epd_fresh_writes *epd_fresh_plane(const epd_device *device, epd_plane plane);

#endif
