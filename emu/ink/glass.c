#include "ink/glass.h"

#include "ink/pixels.h"
#include "sequencer/operation.h"
#include "sequencer/progress.h"

#define FADE_DELAY EPD_SECOND

/* Steps through the whole glass as one strip, or through its columns. `strip` starts zeroed. */
static bool next_strip(const epd_device *device, epd_strip *strip) {
    if (strip->end) {
        if (++strip->first == strip->step)
            return false;
    } else {
        strip->end = epd_pixel_count(&device->panel);
        strip->step = (size_t)device->panel.width;
        if (!epd_change_is_by_column(device)) {
            strip->step = 1;
            epd_changes_for_glass(device, &strip->changes);
            return true;
        }
    }
    epd_changes_for_column(device, (int)strip->first, &strip->changes);
    return true;
}

void epd_glass_settle(epd_device *device) {
    if (!epd_change_is_pending(device))
        return;
    for (epd_strip strip = {0}; next_strip(device, &strip);)
        epd_strip_settle(&strip, device->glass, device->lut_rows);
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

void epd_glass_rgb(const epd_device *device, const epd_palette *palette, uint8_t *rgb) {
    epd_palette pure = epd_palette_for(device->panel.ink.kind, false);
    const uint8_t *rows = epd_change_is_pending(device) ? device->lut_rows : NULL;
    for (epd_strip strip = {0}; next_strip(device, &strip);)
        epd_strip_draw(&strip, device->glass, rows, palette ? palette : &pure, rgb);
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
