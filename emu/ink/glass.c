#include "ink/glass.h"

#include <string.h>

#include "ink/change.h"
#include "ink/palette.h"
#include "sequencer/operation.h"
#include "sequencer/progress.h"

#define FADE_DELAY EPD_SECOND

/* Pixels `first`, `first + step`, ... before `end`, which share their changes. */
typedef struct {
    size_t first, step, end;
    bool by_column;
    epd_changes changes;
} strip;

/* Steps through the whole glass as one strip, or through its columns. `line` starts zeroed. */
static bool next_strip(const epd_device *device, strip *line) {
    if (!line->end)
        line->by_column = epd_change_is_by_column(device);
    bool by_column = line->by_column;
    if (line->end && (!by_column || ++line->first == line->step))
        return false;
    line->step = by_column ? (size_t)device->panel.width : 1;
    line->end = epd_pixel_count(&device->panel);
    if (by_column)
        epd_changes_for_column(device, (int)line->first, &line->changes);
    else
        epd_changes_for_glass(device, &line->changes);
    return true;
}

/* Most pictures have few kinds of pixel, so both passes remember their results by this key, which
 * is never 0. */
static uint64_t pixel_key(epd_particles particles, uint8_t row) {
    return particles.darkness | (uint64_t)particles.accent << 16 |
           (uint64_t)particles.residue << 32 | (uint64_t)(row + 1) << 48;
}

enum { SLOT_BITS = 7, SLOTS = 1 << SLOT_BITS };

static size_t slot_of(uint64_t key) {
    return (size_t)(key * 0x9e3779b97f4a7c15 >> (64 - SLOT_BITS));
}

/* After many partial updates hardly two pixels are alike, and looking up costs more than it saves.
 */
static bool too_many(size_t misses, size_t index) {
    return misses > 4 * SLOTS + index / 4;
}

static void settle_strip(const strip *line, epd_particles *glass, const uint8_t *rows) {
    const epd_change *changes = line->changes.rows;
    uint64_t keys[SLOTS] = {0};
    epd_particles after[SLOTS] = {0};
    size_t index = line->first, step = line->step, end = line->end, misses = 0;
    for (; index < end; index += step) {
        uint64_t key = pixel_key(glass[index], rows[index]);
        size_t slot = slot_of(key);
        if (key != keys[slot]) {
            if (too_many(++misses, index))
                break;
            after[slot] = epd_change_apply(&changes[rows[index]], glass[index]);
            keys[slot] = key;
        }
        glass[index] = after[slot];
    }
    for (; index < end; index += step)
        glass[index] = epd_change_apply(&changes[rows[index]], glass[index]);
}

void epd_glass_settle(epd_device *device) {
    if (!epd_change_is_pending(device))
        return;
    for (strip line = {0}; next_strip(device, &line);)
        settle_strip(&line, device->glass, device->lut_rows);
    epd_change border = epd_change_for_border(device);
    device->border = epd_change_apply(&border, device->border);
    if (device->display.running)
        device->display.applied = epd_display_frame(device);
    else
        device->fade_from = device->now;
}

void epd_glass_start_fading(epd_device *device) {
    device->fade_from = device->analog_on ? epd_time_add(device->now, FADE_DELAY) : EPD_NEVER;
}

static void draw_strip(const epd_device *device, const strip *line, const epd_palette *palette,
                       uint8_t *rgb) {
    const epd_change *changes = line->changes.rows;
    const epd_particles *glass = device->glass;
    const uint8_t *rows = device->lut_rows;
    const epd_mixer mixer = epd_mixer_of(palette);
    bool pending = epd_change_is_pending(device);
    uint64_t keys[SLOTS] = {0};
    uint8_t colours[SLOTS][4] = {0};
    size_t index = line->first, step = line->step, end = line->end, misses = 0;
    for (; index < end; index += step) {
        uint64_t key = pixel_key(glass[index], rows[index]);
        size_t slot = slot_of(key);
        if (key != keys[slot]) {
            if (too_many(++misses, index))
                break;
            epd_particles now = epd_change_apply(&changes[rows[index]], glass[index]);
            epd_mix(&mixer, epd_particles_shade(now), colours[slot]);
            keys[slot] = key;
        }
        memcpy(rgb + 3 * index, colours[slot], 3);
    }
    for (; index < end; index += step) {
        epd_particles now =
            pending ? epd_change_apply(&changes[rows[index]], glass[index]) : glass[index];
        epd_mix(&mixer, epd_particles_shade(now), rgb + 3 * index);
    }
}

void epd_glass_rgb(const epd_device *device, const epd_palette *palette, uint8_t *rgb) {
    epd_palette pure = epd_palette_for(device->panel.ink.kind, false);
    for (strip line = {0}; next_strip(device, &line);)
        draw_strip(device, &line, palette ? palette : &pure, rgb);
}

epd_shade epd_glass_shade(const epd_device *device, int x, int y) {
    int index = y * device->panel.width + x;
    epd_particles particles = device->glass[index];
    if (epd_change_is_pending(device)) {
        epd_changes changes = {0};
        if (epd_change_is_by_column(device))
            epd_changes_for_column(device, x, &changes);
        else
            epd_changes_for_glass(device, &changes);
        particles = epd_change_apply(&changes.rows[device->lut_rows[index]], particles);
    }
    return epd_particles_shade(particles);
}

epd_shade epd_border(const epd_device *device) {
    epd_change change = epd_change_for_border(device);
    return epd_particles_shade(epd_change_apply(&change, device->border));
}
