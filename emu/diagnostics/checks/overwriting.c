/* overwritten-picture. When a write to the black/white plane begins anew in a window that overlaps
 * the picture written before it, that picture is kept aside. The next display shows how much of it
 * is left. */

#include "diagnostics/checks.h"
#include "diagnostics/placement.h"
#include "outputs/outputs.h"

enum { LEAST_SHARE = 8 }; /* a picture covers an eighth of the glass; sprites may well overlap */

/* The whole rows that the series has filled. Empty if it did not begin at the start of a row. */
static epd_region filled_by(const epd_write_series *series) {
    epd_region region = series->window;
    int columns = region.x_high - region.x_low + 1;
    if (series->count >= epd_region_size(region))
        return region;
    if (series->y_first || (series->first_x != region.x_low && series->first_x != region.x_high))
        return EPD_NO_REGION;
    int rows = (int)(series->count / columns);
    bool down = series->next_y < series->first_y;
    region.y_low = down ? series->first_y - rows + 1 : series->first_y;
    region.y_high = region.y_low + rows - 1;
    return epd_region_overlap(region, series->window);
}

static bool is_blank(const epd_device *device, const uint8_t *bytes, epd_region region) {
    uint8_t first = bytes[region.y_low * device->stride + region.x_low];
    for (int y = region.y_low; y <= region.y_high; y++)
        for (int x = region.x_low; x <= region.x_high; x++)
            if (bytes[y * device->stride + x] != first)
                return false;
    return first == 0 || first == 0xff;
}

/* Ends the chip's series, and keeps its picture if `next` is about to be written over it. */
static void close_series(const epd_device *device, epd_diagnostics *state, int chip,
                         epd_region next, const epd_event *event) {
    epd_write_series *series = &state->series[chip];
    if (!series->open || series->bank != device->banks_swapped) {
        series->open = false;
        return;
    }
    series->open = false;
    epd_region filled = epd_region_overlap(filled_by(series), epd_whole_ram(device));
    const uint8_t *bytes = device->controllers[chip].banks[series->bank].bytes;
    if (epd_region_size(filled) * LEAST_SHARE < epd_glass_bytes(device) ||
        !epd_region_size(epd_region_overlap(filled, next)) || is_blank(device, bytes, filled))
        return;
    epd_copy_rows(device, epd_ram_copy(device, chip, EPD_COPY_COVERED), bytes, filled);
    state->covered[chip] =
        (epd_covered_picture){true, series->bank, filled, epd_place_of(event), event->code};
}

static void begin_write(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    int chip = event->chips == EPD_SECOND_CHIP;
    const epd_window *window = &device->controllers[chip].window;
    epd_counter at = epd_plane_bank(device, chip, EPD_PLANE_BW)->counter;
    epd_region region = epd_window_region(window);
    epd_write_series *series = &state->series[chip];
    if (series->open && series->bank == device->banks_swapped && at.x == series->next_x &&
        at.y == series->next_y && series->count < epd_region_size(series->window) &&
        region.x_low == series->window.x_low && region.x_high == series->window.x_high)
        return;
    /* Only the first row is sure to be written, and a page that follows another starts past it. */
    epd_region first_row = {region.x_low, region.x_high, at.y, at.y};
    close_series(device, state, chip, at.y == window->y_start ? region : first_row, event);
    *series = (epd_write_series){.open = true,
                                 .bank = device->banks_swapped,
                                 .window = region,
                                 .y_first = window->y_first,
                                 .first_x = at.x,
                                 .first_y = at.y};
}

static void end_write(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    int chip = event->chips == EPD_SECOND_CHIP;
    epd_write_series *series = &state->series[chip];
    const epd_bank *bank = &device->controllers[chip].banks[series->bank];
    series->count += (int64_t)event->count;
    series->next_x = bank->counter.x;
    series->next_y = bank->counter.y;
    /* Two frames in one write. Any other surplus is frame-size. */
    epd_region region = epd_region_overlap(series->window, epd_whole_ram(device));
    const uint8_t *first_pass = epd_ram_copy(device, chip, EPD_COPY_FIRST_PASS);
    if (state->write_wrapped && (int64_t)event->count == 2 * epd_region_size(series->window) &&
        epd_region_size(region) && !is_blank(device, first_pass, region)) {
        epd_copy_rows(device, epd_ram_copy(device, chip, EPD_COPY_COVERED), first_pass, region);
        state->covered[chip] =
            (epd_covered_picture){true, series->bank, region, epd_place_of(event), event->code};
    }
}

void epd_watch_overwriting(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    if (event->kind == EPD_EVENT_COMMAND && event->op == EPD_OP_WRITE_BW) {
        begin_write(device, state, event);
    } else if (event->kind == EPD_EVENT_COMMAND_END && event->op == EPD_OP_WRITE_BW) {
        end_write(device, state, event);
    } else if (event->kind == EPD_EVENT_STAGE && event->op == EPD_OP_FILL_BW &&
               event->stage == EPD_STAGE_FILL) {
        for (int chip = 0; chip < device->panel.chips; chip++)
            close_series(device, state, chip, epd_whole_ram(device), event);
    } else if (event->kind == EPD_EVENT_COMMAND &&
               (event->op == EPD_OP_READ_RAM || event->op == EPD_OP_CALCULATE_CRC)) {
        state->series[0].open = state->series[1].open = false; /* it was a test of the RAM */
    }
}

static bool is_lost(const epd_device *device, const epd_spot *spot, const void *context) {
    (void)context;
    const epd_covered_picture *covered = &device->diagnostics.covered[spot->chip];
    if (spot->address < 0 || !covered->open || !epd_region_holds(covered->region, spot->x, spot->y))
        return false;
    uint8_t now = epd_plane_bank(device, spot->chip, EPD_PLANE_BW)->bytes[spot->address];
    return (epd_ram_copy(device, spot->chip, EPD_COPY_COVERED)[spot->address] ^ now) & spot->bit;
}

/* Whether the covered picture was new, and either half of it or half of its news is gone. */
static bool is_mostly_lost(const epd_device *device, int chip, epd_region region) {
    const uint8_t *was = epd_ram_copy(device, chip, EPD_COPY_COVERED),
                  *shown = epd_shown_plane(device, chip, 0);
    const uint8_t *now = epd_plane_bank(device, chip, EPD_PLANE_BW)->bytes;
    int64_t changed = 0, changes_lost = 0, lost = 0;
    for (int y = region.y_low; y <= region.y_high; y++) {
        for (int at = y * device->stride + region.x_low; at <= y * device->stride + region.x_high;
             at++) {
            changed += was[at] != shown[at];
            changes_lost += ((was[at] ^ shown[at]) & (was[at] ^ now[at])) != 0;
            lost += was[at] != now[at];
        }
    }
    return changed > 0 && (2 * changes_lost > changed || 2 * lost >= epd_region_size(region));
}

/* Returns the severity: another whole picture in its place may be just what the firmware meant. */
static epd_severity explain(const epd_device *device, const epd_display_facts *display, int chip,
                            epd_finding *finding) {
    const epd_covered_picture *covered = &device->diagnostics.covered[chip];
    epd_region region = epd_region_overlap(covered->region, display->ram.region);
    epd_region window = device->diagnostics.series[chip].window;
    if (display->effect.reads[EPD_PLANE_RED] && !display->effect.differential &&
        !epd_fresh_plane(device, EPD_PLANE_RED)) {
        epd_advise(finding, "If this is the second plane, send it to 0x%02X.",
                   epd_code_for(device, chip, EPD_OP_WRITE_RED));
        return EPD_ERROR;
    }
    if (is_blank(device, epd_plane_bank(device, chip, EPD_PLANE_BW)->bytes, region)) {
        epd_advise(finding,
                   "Leave this write out, or clear the RAM before the picture is written.");
        return EPD_ERROR;
    }
    if (2 * epd_region_size(covered->region) <= epd_region_size(window) &&
        covered->region.x_high - covered->region.x_low == window.x_high - window.x_low &&
        device->diagnostics.series[chip].count < epd_region_size(window)) {
        epd_advise(finding, "If these are pages of one frame, set 0x4F to each page's first row.");
        return EPD_ERROR;
    }
    epd_advise(finding, "Run an update between the two writes, or leave the first out.");
    return EPD_WARNING;
}

void epd_judge_overwriting(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    /* After grays, drivers put a black and white version in the RAM, only as a base. */
    if (state->shown_unknown || state->drew_grays)
        return;
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_covered_picture *covered = &state->covered[chip];
        if (!covered->open || covered->bank != device->banks_swapped ||
            !is_mostly_lost(device, chip, epd_region_overlap(covered->region, display->ram.region)))
            continue;
        epd_marks marks = epd_mark_pixels(device, EPD_DRIVEN_ROWS, is_lost, NULL);
        if (!marks.count)
            return;
        epd_finding finding = epd_finding_at(RULE_OVERWRITTEN_PICTURE, EPD_WARNING, covered->place);
        epd_say(&finding,
                "0x%02X overwrites a picture that no update has shown, so %s of it never reach the "
                "glass",
                covered->code, epd_marks_phrase(marks).text);
        finding.severity = explain(device, display, chip, &finding);
        epd_defer_to(device, &finding, RULES_OF_LOST_DATA);
        epd_defer_to(device, &finding, RULES_OF_LOST_UPDATES);
        epd_tell_marked(device, state, &finding, marks);
        return;
    }
}
