/* Partial updates: stale-old-image and no-full-refresh. */
#include <math.h>
#include <string.h>

#include "diagnostics/checks.h"
#include "outputs/outputs.h"
#include "ram/bank_order.h"

enum { MANY_PARTIAL_UPDATES = 50 };
#define SOLID 0.35 /* a pixel this far from black or white still passes for it */

static bool is_left_wrong(const epd_device *device, const epd_spot *spot, const void *context) {
    const epd_effect *effect = context;
    const epd_fresh_writes *fresh = &device->diagnostics.fresh[spot->chip][device->banks_swapped];
    if (device->diagnostics.history.keeps_background &&
        !(fresh->any && epd_region_holds(fresh->frame, spot->x, spot->y)))
        return false;
    if (spot->shade.accent > 0.5)
        return false; /* a black and white update is meant to leave colour alone */
    double end = epd_effect_apply(effect, spot->row, spot->shade).darkness;
    return !epd_effect_is_target(effect, spot->row, spot->shade.darkness) &&
           fabs(end - effect->black_at[spot->row & 1]) > SOLID;
}

static bool is_driven_again(const epd_device *device, const epd_spot *spot, const void *context) {
    (void)device;
    return epd_effect_is_target(context, spot->row, spot->shade.darkness);
}

/* A bit for each LUT row that has a white pixel, and four bits up for each that has a black one. */
static unsigned shades_by_row(const epd_device *device) {
    const uint8_t *rows = device->lut_rows;
    const epd_particles *glass = device->glass;
    unsigned seen = 0;
    for (size_t index = 0, count = epd_pixel_count(&device->panel); index < count; index++)
        seen |= 1U << (rows[index] | (glass[index].darkness >> 15) << 3);
    return (seen & 0x0f) | (seen >> 4 & 0xf0);
}

/* The rows that have a pixel which is, or is not, at the shade of its new bit. */
static unsigned rows_with(const epd_effect *effect, unsigned shades, bool at_target) {
    unsigned rows = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        rows |= (shades >> (row + 4 * (effect->black_at[row & 1] == at_target)) & 1) << row;
    return rows;
}

static void say_what_made_it_stale(const epd_device *device, const epd_display_facts *display,
                                   epd_finding *finding) {
    const epd_history *history = &device->diagnostics.history;
    epd_plane_option option = epd_plane_option_of(device, EPD_PLANE_RED);
    const char *cure = "Write the picture that the glass shows to 0x26 before the update.";
    if (!option.keep || option.flip != epd_plane_option_of(device, EPD_PLANE_BW).flip) {
        epd_say(finding, "%s %s it", epd_register_phrase(device, 0, EPD_OP_UPDATE_OPTIONS).text,
                option.keep ? "inverts" : "bypasses");
        cure = "Send 00 as the first byte of 0x21 before a partial update.";
    } else if (display->ram.planes[EPD_PLANE_RED].has_unwritten) {
        epd_say(finding, history->ram_loss == EPD_LOST_AT_POWER_ON ? "it was never written"
                         : history->ram_loss == EPD_LOST_BY_POWER_OFF
                             ? "it was lost when the power was off"
                             : "it was lost in deep sleep 2");
        cure = "Make this update a full refresh (0x22 F7), or write the picture that the glass "
               "shows to 0x26 first.";
    } else if (device->panel.chip.swaps_every_display) {
        epd_say(finding, "the two RAMs swap at every display, and the other holds another picture");
        cure = "Write the picture to 0x24 again after each update.";
    } else if (history->bank_order == EPD_ORDER_RESTORED_BY_RESET) {
        epd_say(finding, "a reset (0x12) undid the ping-pong swap of the last update");
        cure = "Write the picture to both 0x24 and 0x26 after each update.";
    } else if (history->bank_order == EPD_ORDER_SWAPPED_BY_LOAD) {
        epd_say(finding, "a mode 2 LUT load swapped the banks");
        cure = "Load the LUT in the update itself, or write both planes after the load.";
    } else if (device->diagnostics.base_missed_new_plane &&
               device->diagnostics.last_purpose != EPD_PURPOSE_DIFFERENTIAL) {
        epd_say(finding,
                "its picture was written only to 0x26, so the last full refresh showed another");
        cure = "Write the base picture to 0x24 as well as to 0x26 before the full refresh.";
    } else if (epd_fresh_plane(device, EPD_PLANE_RED) &&
               !epd_holds_picture(display->ram.planes[EPD_PLANE_RED])) {
        epd_say(finding, "0x26 was cleared, and the glass still shows a picture");
        cure = "Make the first update after clearing the RAM a full refresh (0x22 F7), or write "
               "the picture that the glass shows to 0x26 first.";
    } else if (epd_fresh_plane(device, EPD_PLANE_RED)) {
        epd_say(finding, "0x26 was written with another picture than the glass shows");
    } else if (history->last_mode == 1) {
        epd_say(finding, "the picture of the last full refresh was not written to 0x26");
        cure = "Write a full refresh's picture to 0x26 as well as to 0x24.";
    } else if (!epd_ping_pong(device, 2)) {
        epd_say(finding, "ping-pong is off, and 0x26 was not written after the last update");
        cure = "Write each picture to 0x26 after its update, or turn ping-pong on with 0x37.";
    } else {
        epd_say(finding, "the last update did not leave its picture on the glass");
        cure = "Run a full refresh, with the picture in both 0x24 and 0x26.";
        if (device->diagnostics.errors)
            finding->severity = EPD_NOTE;
    }
    epd_advise(finding, "%s", cure);
}

static epd_marks mark_left_wrong(const epd_device *device, const epd_effect *effect,
                                 unsigned shades) {
    unsigned left = rows_with(effect, shades, false) & ~effect->driving_rows;
    return left ? epd_mark_pixels(device, left, is_left_wrong, effect) : (epd_marks){0};
}

bool epd_old_plane_does_harm(const epd_device *device, const epd_display_facts *display) {
    return mark_left_wrong(device, &display->effect, shades_by_row(device)).count > 0;
}

/* Returns whether any pixel is left wrong. */
static bool judge_old_plane(const epd_device *device, epd_diagnostics *state,
                            const epd_display_facts *display, unsigned shades) {
    const epd_effect *effect = &display->effect;
    unsigned again = rows_with(effect, shades, true) & effect->driving_rows;
    epd_marks marks = mark_left_wrong(device, effect, shades);
    epd_finding finding = epd_finding_at(RULE_STALE_OLD_IMAGE, EPD_ERROR, display->place);
    bool harms = marks.count > 0;
    if (harms) {
        epd_say(&finding, "%s should change and do not, as the old plane differs from the glass: ",
                epd_marks_phrase(marks).text);
    } else if (again && display->ram.planes_agree && !state->told_harmless_stale &&
               !state->errors) {
        state->told_harmless_stale = true;
        marks = epd_mark_pixels(device, again, is_driven_again, effect);
        finding.severity = EPD_NOTE;
        epd_say(&finding,
                "%s are driven to the shade that they already have, as the old plane "
                "differs from the glass: ",
                epd_marks_phrase(marks).text);
    } else {
        return false;
    }
    say_what_made_it_stale(device, display, &finding);
    epd_defer_to(device, &finding,
                 ~(RULE_BIT(RULE_VOLTAGE_RANGE) | RULE_BIT(RULE_DC_IMBALANCE) |
                   RULE_BIT(RULE_RED_BYPASSED) | RULE_BIT(RULE_RED_PLANE_FULL) |
                   RULE_BIT(RULE_NO_RED_WAVEFORM)));
    epd_tell_marked(device, state, &finding, marks);
    return harms;
}

/* All that decides which shade a RAM bit gives which pixel, as one number. It is 0 unless the
 * update reads both planes as they are, and takes every pixel that it drives to its target. */
static uint64_t setup_of(const epd_device *device, const epd_effect *effect) {
    const uint8_t *options = epd_shared_register(device, EPD_OP_UPDATE_OPTIONS);
    const uint8_t *gates = epd_shared_register(device, EPD_OP_DRIVER_OUTPUT);
    const uint8_t *start = epd_shared_register(device, EPD_OP_GATE_START);
    for (int row = 1; row <= 2; row++) {
        bool to_black = effect->black_at[row & 1];
        if (!(effect->driving_rows >> row & 1) ||
            fabs(effect->ends[row][to_black ? EPD_FROM_WHITE : EPD_FROM_BLACK].darkness -
                 to_black) > SOLID)
            return 0;
    }
    for (epd_plane plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++)
        if (!epd_plane_option_of(device, plane).keep || epd_plane_option_of(device, plane).flip)
            return 0;
    const uint8_t parts[] = {
        1, effect->black_at[0], options[1], gates[0], gates[1], gates[2], start[0], start[1]};
    uint64_t setup;
    memcpy(&setup, parts, sizeof setup);
    return setup;
}

/* Most partial updates follow a clean one and have its picture as their old plane. Seeing that
 * takes a comparison of bytes, and saves a pass over the pixels. */
static void judge_partial(const epd_device *device, epd_diagnostics *state,
                          const epd_display_facts *display) {
    uint64_t setup =
        state->errors || state->history.keeps_background ? 0 : setup_of(device, &display->effect);
    bool follows_clean = setup && setup == state->clean_setup &&
                         epd_plane_was_shown(device, display->ram.region, EPD_PLANE_RED);
    epd_judge_new_plane(device, state, display);
    bool harms = !follows_clean && judge_old_plane(device, state, display, shades_by_row(device));
    state->clean_setup = harms ? 0 : setup;
}

/* Clearing both planes and then drawing in a window leaves the rest of the glass alone. GxEPD2's
 * GDEY042Z98 class does so for black and white updates over a colour picture. */
static bool clears_to_keep_background(const epd_device *device, const epd_display_facts *display) {
    const epd_fresh_writes *old = epd_fresh_plane(device, EPD_PLANE_RED);
    const epd_fresh_writes *new = epd_fresh_plane(device, EPD_PLANE_BW);
    return old && new && !epd_holds_picture(display->ram.planes[EPD_PLANE_RED]) &&
           memcmp(&new->frame, &new->region, sizeof new->frame) != 0;
}

static void count_partial_update(const epd_device *device, epd_diagnostics *state,
                                 const epd_display_facts *display) {
    uint8_t *count = &state->history.partial_updates;
    if (*count == UINT8_MAX || ++*count != MANY_PARTIAL_UPDATES)
        return;
    epd_finding finding = epd_finding_at(RULE_NO_FULL_REFRESH, EPD_NOTE, display->place);
    epd_say(&finding, "%d partial updates have followed each other, and each leaves a ghost",
            *count);
    epd_advise(&finding, "Run a full refresh (0x22 F7) from time to time.");
    epd_tell(device, state, &finding);
}

void epd_judge_staleness(const epd_device *device, epd_diagnostics *state,
                         const epd_display_facts *display) {
    epd_history *history = &state->history;
    if (display->effect.differential) {
        history->keeps_background |= clears_to_keep_background(device, display);
        judge_partial(device, state, display);
        count_partial_update(device, state, display);
        return;
    }
    state->clean_setup = 0;
    if (display->effect.repaints) {
        history->partial_updates = 0;
        history->keeps_background = false;
    }
}
