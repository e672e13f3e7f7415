#include "ink/change.h"

#include <math.h>
#include <string.h>

#include "ink/fold.h"
#include "outputs/outputs.h"
#include "sequencer/display.h"

enum { COLUMN_BUDGET = 250, HELD_FRAMES = 2 };

bool epd_change_is_pending(const epd_device *device) {
    if (device->display.running)
        return epd_display_frame(device) > device->display.applied;
    return device->fade_from < device->now;
}

bool epd_change_is_by_column(const epd_device *device) {
    const epd_waveform *waveform = &device->display.waveform;
    for (int group = 0; device->display.running && group < waveform->groups; group++)
        if (waveform->xon[group][0] || waveform->xon[group][1])
            return true;
    return false;
}

static uint32_t fraction(double value) {
    return (uint32_t)(fmax(0, fmin(1, value)) * 65536 + 0.5);
}

static uint32_t amount(double value) {
    return (uint32_t)(fmax(0, fmin(1, value)) * EPD_INK_FULL + 0.5);
}

static epd_ink_map pending_drive(const epd_device *device, epd_feed feed) {
    const epd_display *display = &device->display;
    const epd_waveform *waveform = &display->waveform;
    if (!display->running)
        return epd_map_identity();
    epd_response response = epd_response_at(&device->panel.ink, device->environment.celsius);
    uint64_t frame = epd_display_frame(device);
    epd_ink_map map = epd_fold(&response, waveform, feed, display->applied, frame,
                               feed.column ? COLUMN_BUDGET : EPD_FOLD_BUDGET);
    /* With no discharge frames, the last level stays on the pixel until it leaks away. */
    if (display->holds_last_level && frame == display->frames && frame > display->applied) {
        epd_time held = epd_waveform_time_of(waveform, frame + HELD_FRAMES) -
                        epd_waveform_time_of(waveform, frame);
        double volts = epd_feed_volts(waveform, feed, frame - 1);
        map = epd_map_then(map, epd_map_drive(&response, volts, (double)held / 1e9));
    }
    return map;
}

static double pending_fade(const epd_device *device) {
    if (device->fade_from >= device->now)
        return 0;
    double seconds = (double)(device->now - device->fade_from) / 1e9;
    return 1 - exp(-seconds / device->panel.ink.fade_seconds);
}

static epd_change change_for(const epd_device *device, epd_feed feed) {
    const epd_ink *ink = &device->panel.ink;
    epd_ink_map map = pending_drive(device, feed);
    /* Only drive in both directions shakes residue loose. */
    double shaken = fmin(map.to_black, map.to_white);
    return (epd_change){
        .darkness_keep = fraction(map.darkness.keep),
        .darkness_add = amount(map.darkness.add),
        .accent_keep = fraction(map.accent.keep),
        .accent_add = amount(map.accent.add),
        .residue_keep = fraction(exp(-1000 * shaken / ink->residue_clear_ms)),
        .residue_limit = amount(ink->residue_limit),
        .residue_per_change = fraction(ink->residue_per_change / ink->residue_limit),
        .fade = fraction(pending_fade(device)),
    };
}

static void fill_changes(const epd_device *device, const double *column, epd_changes *changes) {
    for (int row = 0; row <= EPD_UNDRIVEN; row++) {
        epd_feed feed = {.row = row == EPD_UNDRIVEN ? EPD_FEED_NOTHING : row, .column = column};
        changes->rows[row] = change_for(device, feed);
    }
}

void epd_changes_for_glass(const epd_device *device, epd_changes *changes) {
    fill_changes(device, NULL, changes);
}

void epd_changes_for_column(const epd_device *device, int x, epd_changes *changes) {
    const epd_panel *panel = &device->panel;
    int counts[EPD_UNDRIVEN + 1] = {0};
    for (int y = 0; y < panel->height; y++)
        counts[device->lut_rows[y * panel->width + x]]++;
    if (memcmp(counts, changes->column_counts, sizeof counts) == 0)
        return;
    memcpy(changes->column_counts, counts, sizeof counts);
    int driven = panel->height - counts[EPD_UNDRIVEN];
    double shares[EPD_PIXEL_ROWS];
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        shares[row] = driven ? (double)counts[row] / driven : 0;
    fill_changes(device, driven ? shares : NULL, changes);
}

epd_change epd_change_for_border(const epd_device *device) {
    return change_for(device, epd_border_feed(device));
}
