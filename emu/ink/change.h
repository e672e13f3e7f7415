/* What has happened to the ink since the glass was settled, ready to apply to each pixel. */
#ifndef EPD_INK_CHANGE_H
#define EPD_INK_CHANGE_H

#include "device.h"
#include "ink/move.h"

/* Fractions have 16 bits after the point. */
typedef struct {
    epd_move darkness, accent;
    uint32_t residue_keep, residue_limit, residue_per_change, fade;
    double source_seconds; /* for which the row's source was driven, as seconds at 15 V */
} epd_change;

/* By LUT row, and EPD_UNDRIVEN. */
typedef struct {
    epd_change rows[EPD_UNDRIVEN + 1];
    bool made;
    int column_counts[EPD_UNDRIVEN + 1]; /* of the column that they were made for */
} epd_changes;

bool epd_change_is_pending(const epd_device *device);

/* True if a pixel's change depends on the rest of its column: with XON, or with unscanned rows. */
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

__attribute__((always_inline)) static inline epd_particles
epd_change_apply(const epd_change *change, epd_particles before) {
    epd_particles after = {
        .darkness = epd_move_apply(&change->darkness, before.darkness),
        .accent = epd_move_apply(&change->accent, before.accent),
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
