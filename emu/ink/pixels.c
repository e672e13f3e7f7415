#include "ink/pixels.h"

#include "ink/lanes.h"

#define FULL ((float)EPD_INK_FULL)
#define INLINE __attribute__((always_inline)) static inline

/* A member of four structs, which `each` points to. */
#define GATHER(each, member)                                                                       \
    { (each)[0]->member, (each)[1]->member, (each)[2]->member, (each)[3]->member }

typedef struct {
    epd_whole_lanes darkness, accent, residue;
} quad;

/* epd_shade_after, rearranged: epd_bend is the sine of the angle whose tangent is its argument. */
INLINE epd_whole_lanes moved(const epd_stored_curve *curve, epd_lanes keep, epd_lanes add,
                             epd_whole_lanes shade) {
    epd_lanes value = curve->low + curve->step * epd_lanes_from(shade);
    if (curve->is_curved) {
        epd_lanes cosine_squared = 1 - value * value;
        epd_lanes opposite = keep * value + add * epd_lanes_sqrt(cosine_squared);
        value = opposite / epd_lanes_sqrt(opposite * opposite + cosine_squared);
    } else {
        value = keep * value + add;
    }
    value = epd_lanes_max((value - curve->low) * curve->per_step, epd_lanes_of(0));
    return epd_lanes_round(epd_lanes_at_most(value, FULL));
}

/* `common` is any of the changes, for what all have alike. */
INLINE quad changed(const epd_change *common, const epd_change *const *each, quad before) {
    quad after = before;
    after.darkness = moved(&common->darkness_curve, (epd_lanes)GATHER(each, darkness.keep),
                           (epd_lanes)GATHER(each, darkness.add), before.darkness);
    if (common->has_accent)
        after.accent = moved(&common->accent_curve, (epd_lanes)GATHER(each, accent.keep),
                             (epd_lanes)GATHER(each, accent.add), before.accent);
    epd_lanes swing = epd_lanes_from(after.darkness - before.darkness);
    epd_lanes residue = epd_lanes_from(before.residue);
    epd_lanes room =
        epd_lanes_max((epd_lanes)GATHER(each, residue_limit) - residue, epd_lanes_of(0));
    epd_lanes filled =
        epd_lanes_max(swing, -swing) * common->fill_per_step + (epd_lanes)GATHER(each, fade);
    residue += room * epd_lanes_at_most(filled, 1);
    after.residue = epd_lanes_round(residue * (epd_lanes)GATHER(each, residue_keep));
    return after;
}

epd_particles epd_change_apply(const epd_change *change, epd_particles before) {
    const epd_change *each[] = {change, change, change, change};
    quad after =
        changed(change, each, (quad){{before.darkness}, {before.accent}, {before.residue}});
    return (epd_particles){(uint16_t)after.darkness[0], (uint16_t)after.accent[0],
                           (uint16_t)after.residue[0]};
}

/* In both passes, a `step` of 0 does one pixel four times over. */
INLINE quad load(const epd_particles *pixel, size_t step) {
    const epd_particles *each[] = {pixel, pixel + step, pixel + 2 * step, pixel + 3 * step};
    return (quad){GATHER(each, darkness), GATHER(each, accent), GATHER(each, residue)};
}

INLINE quad load_changed(const epd_change *changes, const epd_particles *pixel, const uint8_t *row,
                         size_t step) {
    const epd_change *each[] = {changes + row[0], changes + row[step], changes + row[2 * step],
                                changes + row[3 * step]};
    return changed(changes, each, load(pixel, step));
}

INLINE void store(epd_particles *pixel, quad ink, int lane) {
    pixel->darkness = (uint16_t)ink.darkness[lane];
    pixel->accent = (uint16_t)ink.accent[lane];
    pixel->residue = (uint16_t)ink.residue[lane];
}

INLINE void settle(const epd_change *changes, epd_particles *pixel, const uint8_t *row,
                   size_t step) {
    quad after = load_changed(changes, pixel, row, step);
    store(pixel, after, 0);
    store(pixel + step, after, 1);
    store(pixel + 2 * step, after, 2);
    store(pixel + 3 * step, after, 3);
}

/* Most pictures have few kinds of pixel, so it is quicker to remember each kind's result. After
 * many partial updates hardly two are alike; then this gives up, and returns where. */
static size_t settle_by_kinds(const epd_strip *strip, epd_particles *glass, const uint8_t *rows) {
    enum { SLOT_BITS = 7, SLOTS = 1 << SLOT_BITS };
    uint64_t keys[SLOTS] = {0};
    epd_particles after[SLOTS] = {0};
    size_t index = strip->first, step = strip->step, end = strip->end, misses = 0;
    for (; index < end; index += step) {
        const epd_particles *pixel = &glass[index];
        uint64_t key = pixel->darkness | (uint64_t)pixel->accent << 16 |
                       (uint64_t)pixel->residue << 32 | (uint64_t)(rows[index] + 1) << 48;
        size_t slot = (size_t)(key * 0x9e3779b97f4a7c15 >> (64 - SLOT_BITS));
        if (key != keys[slot]) {
            if (++misses > SLOTS + index / 32)
                break;
            after[slot] = epd_change_apply(&strip->changes.rows[rows[index]], *pixel);
            keys[slot] = key;
        }
        glass[index] = after[slot];
    }
    return index;
}

void epd_strip_settle(const epd_strip *strip, epd_particles *glass, const uint8_t *rows) {
    size_t step = strip->step, end = strip->end;
    size_t index = step == 1 ? settle_by_kinds(strip, glass, rows) : strip->first;
    for (; index + (EPD_LANES - 1) * step < end; index += EPD_LANES * step)
        settle(strip->changes.rows, glass + index, rows + index, step);
    for (; index < end; index += step)
        settle(strip->changes.rows, glass + index, rows + index, 0);
}

typedef struct {
    epd_lanes white, to_black, accent;
} channel;

INLINE epd_whole_lanes mixed(const channel *levels, epd_lanes darkness, epd_lanes accent) {
    epd_lanes gray = levels->white + levels->to_black * darkness;
    return epd_lanes_round(gray + (levels->accent - gray) * accent);
}

INLINE void put_colour(uint8_t *rgb, int32_t colour) {
    rgb[0] = (uint8_t)colour;
    rgb[1] = (uint8_t)(colour >> 8);
    rgb[2] = (uint8_t)(colour >> 16);
}

/* epd_particles_shade, then epd_shade_rgb. */
INLINE void draw(quad ink, const channel *channels, uint8_t *rgb, size_t step) {
    epd_lanes darkness = epd_lanes_from(ink.darkness) * (1 / FULL);
    epd_lanes accent = epd_lanes_from(ink.accent) * (1 / FULL);
    darkness += epd_lanes_from(ink.residue) * (1 / FULL) * (1 - 2 * darkness);
    epd_whole_lanes colours = mixed(&channels[0], darkness, accent) |
                              mixed(&channels[1], darkness, accent) << 8 |
                              mixed(&channels[2], darkness, accent) << 16;
    put_colour(rgb, colours[0]);
    put_colour(rgb + 3 * step, colours[1]);
    put_colour(rgb + 6 * step, colours[2]);
    put_colour(rgb + 9 * step, colours[3]);
}

void epd_strip_draw(const epd_strip *strip, const epd_particles *glass, const uint8_t *rows,
                    const epd_palette *palette, uint8_t *rgb) {
    const epd_change *changes = strip->changes.rows;
    channel channels[3];
    for (int at = 0; at < 3; at++)
        channels[at] = (channel){epd_lanes_of(palette->white[at]),
                                 epd_lanes_of((float)(palette->black[at] - palette->white[at])),
                                 epd_lanes_of(palette->accent[at])};
    size_t index = strip->first, step = strip->step, end = strip->end;
    for (; index + (EPD_LANES - 1) * step < end; index += EPD_LANES * step)
        draw(rows ? load_changed(changes, glass + index, rows + index, step)
                  : load(glass + index, step),
             channels, rgb + 3 * index, step);
    for (; index < end; index += step)
        draw(rows ? load_changed(changes, glass + index, rows + index, 0) : load(glass + index, 0),
             channels, rgb + 3 * index, 0);
}
