#include "ink/change.h"

#include <math.h>
#include <string.h>

#include "ink/fold.h"
#include "outputs/outputs.h"
#include "sequencer/progress.h"

enum { COLUMN_BUDGET = 250 };

/* A level that is held at the waveform's end drains from a pixel in these times, and from its
 * source in the last. A negative one drains sooner, as it is near the closed gate's voltage. */
#define POSITIVE_HOLD_SECONDS 0.04
#define NEGATIVE_HOLD_SECONDS 0.008
#define SOURCE_HOLD_SECONDS 0.1

bool epd_change_is_pending(const epd_device *device) {
    if (device->display.running)
        return epd_display_frame(device) > device->display.applied;
    return device->fade_from < device->now;
}

static bool uses_xon(const epd_waveform *waveform) {
    for (int group = 0; group < waveform->groups; group++)
        if (waveform->xon[group][0] || waveform->xon[group][1])
            return true;
    return false;
}

/* It looks down the middle, as the sources at the edges may be unused. */
static bool has_unscanned_rows(const epd_device *device) {
    const epd_panel *panel = &device->panel;
    for (int y = 0; y < panel->height; y++)
        if (device->lut_rows[y * panel->width + panel->width / 2] == EPD_UNDRIVEN)
            return true;
    return false;
}

bool epd_change_is_by_column(const epd_device *device) {
    return device->display.running &&
           (uses_xon(&device->display.waveform) || has_unscanned_rows(device));
}

static epd_stored_curve stored_curve(const epd_curve *curve) {
    double span = curve->steepness > 0 ? curve->span : 1;
    return (epd_stored_curve){curve->steepness > 0, (float)curve->low, (float)(span / EPD_INK_FULL),
                              (float)(EPD_INK_FULL / span)};
}

/* What is too small to show is made 0, as processors are slow with the very smallest floats. */
static float share(double value) {
    return value > 1e-12 ? (float)fmin(1, value) : 0;
}

static epd_move move_along(const epd_curve *curve, epd_affine map) {
    double bent = curve->steepness * (map.add - (1 - map.keep) * curve->midpoint);
    return (epd_move){share(map.keep), curve->steepness > 0 ? (float)bent : share(map.add)};
}

/* With no discharge frames, the sources keep their last level after the waveform's end. */
static double held_volts(const epd_device *device, epd_feed feed) {
    const epd_display *display = &device->display;
    if (!display->running || !display->holds_last_level || display->applied == display->frames ||
        epd_display_frame(device) < display->frames)
        return 0;
    return epd_feed_volts(&display->waveform, feed, display->frames - 1);
}

static epd_ink_map pending_drive(const epd_device *device, const epd_response *response,
                                 epd_feed feed) {
    const epd_display *display = &device->display;
    const epd_waveform *waveform = &display->waveform;
    if (!display->running)
        return epd_map_identity();
    return epd_fold(response, waveform, feed, display->applied, epd_display_frame(device),
                    feed.column ? COLUMN_BUDGET : EPD_FOLD_BUDGET);
}

static double pending_fade(const epd_device *device) {
    if (device->fade_from >= device->now)
        return 0;
    double seconds = (double)(device->now - device->fade_from) / 1e9;
    return 1 - exp(-seconds / device->panel.ink.fade_seconds);
}

static epd_change change_for(const epd_device *device, epd_feed feed) {
    const epd_ink *ink = &device->panel.ink;
    epd_response response = epd_response_at(ink, device->environment.celsius);
    epd_ink_map frames = pending_drive(device, &response, feed);
    double held = held_volts(device, feed);
    double on_pixel = held > 0 ? POSITIVE_HOLD_SECONDS : NEGATIVE_HOLD_SECONDS;
    epd_ink_map map = epd_map_then(frames, epd_map_drive(&response, held, on_pixel));
    epd_ink_map source = epd_map_then(frames, epd_map_drive(&response, held, SOURCE_HOLD_SECONDS));
    /* Only drive in both directions shakes residue loose. */
    double shaken = fmin(map.to_black, map.to_white);
    return (epd_change){
        .darkness = move_along(&response.darkness, map.darkness),
        .accent = move_along(&response.accent, map.accent),
        .residue_limit = share(ink->residue_limit) * EPD_INK_FULL,
        .residue_keep = share(exp(-1000 * shaken / ink->residue_clear_ms)),
        .fade = share(pending_fade(device)),
        .source_seconds = (float)(source.to_black + source.to_white),
        .darkness_curve = stored_curve(&response.darkness),
        .accent_curve = stored_curve(&response.accent),
        .fill_per_step = share(ink->residue_per_change / ink->residue_limit) / EPD_INK_FULL,
        .has_accent = ink->kind != EPD_INK_BW,
    };
}

static void fill_changes(const epd_device *device, const double *column, epd_changes *changes) {
    for (int row = 0; row <= EPD_UNDRIVEN; row++) {
        epd_feed feed = {.row = row == EPD_UNDRIVEN ? EPD_FEED_NOTHING : row, .column = column};
        changes->rows[row] = change_for(device, feed);
    }
    changes->made = true;
}

/* An unscanned pixel is still beside its source, and grays as that is driven. */
static void add_leak(const epd_ink *ink, const double *shares, epd_changes *changes) {
    double seconds = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        seconds += shares[row] * changes->rows[row].source_seconds;
    epd_change *unscanned = &changes->rows[EPD_UNDRIVEN];
    unscanned->residue_limit = share(ink->leak_limit) * EPD_INK_FULL;
    unscanned->fade = share(1 - exp(-seconds / ink->leak_seconds));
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
    bool xon = uses_xon(&device->display.waveform);
    if (xon || !changes->made)
        fill_changes(device, xon && driven ? shares : NULL, changes);
    if (!xon && panel->ink.leak_seconds > 0)
        add_leak(&panel->ink, shares, changes);
}

epd_change epd_change_for_border(const epd_device *device) {
    return change_for(device, epd_border_feed(device));
}
