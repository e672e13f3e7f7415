/* What has happened to the ink since the glass was settled, ready to apply to each pixel. */
#ifndef EPD_INK_CHANGE_H
#define EPD_INK_CHANGE_H

#include "device.h"

/* Fractions have 16 bits after the point. */
typedef struct {
    uint32_t darkness_keep, darkness_add, accent_keep, accent_add;
    uint32_t residue_keep, residue_limit, residue_per_change, fade;
} epd_change;

/* By LUT row, and EPD_UNDRIVEN. */
typedef struct {
    epd_change rows[EPD_UNDRIVEN + 1];
    int column_counts[EPD_UNDRIVEN + 1]; /* of the column that they were made for */
} epd_changes;

bool epd_change_is_pending(const epd_device *device);

/* True if XON makes each column's change depend on the rest of that column. */
bool epd_change_is_by_column(const epd_device *device);

void epd_changes_for_glass(const epd_device *device, epd_changes *changes);

/* `changes` starts zeroed, and is kept from one column to the next to save work. */
void epd_changes_for_column(const epd_device *device, int x, epd_changes *changes);

epd_change epd_change_for_border(const epd_device *device);

static inline uint32_t epd_scale(uint32_t value, uint32_t fraction) {
    return (value * fraction + 0x8000) >> 16;
}

static inline uint16_t epd_saturate(uint32_t value) {
    return value < EPD_INK_FULL ? (uint16_t)value : EPD_INK_FULL;
}

static inline epd_particles epd_change_apply(const epd_change *change, epd_particles before) {
    epd_particles after = {
        .darkness =
            epd_saturate(epd_scale(before.darkness, change->darkness_keep) + change->darkness_add),
        .accent = epd_saturate(epd_scale(before.accent, change->accent_keep) + change->accent_add),
    };
    uint32_t moved = after.darkness > before.darkness ? after.darkness - before.darkness
                                                      : before.darkness - after.darkness;
    uint32_t room =
        change->residue_limit > before.residue ? change->residue_limit - before.residue : 0;
    uint32_t filled = epd_saturate(epd_scale(moved, change->residue_per_change) + change->fade);
    after.residue =
        (uint16_t)epd_scale(before.residue + epd_scale(room, filled), change->residue_keep);
    return after;
}

#endif
