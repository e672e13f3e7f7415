/* planes-exchanged on black and white glass: a new picture that goes to 0x26. */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

/* Whether, under the glass, 0x26 holds the picture of a display `age` before the last, or its
 * inverse. */
static bool old_plane_was_shown(const epd_device *device, const epd_display_facts *display,
                                int age) {
    epd_region glass = display->ram.region;
    bool same = true, inverse = true;
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_bank *old = epd_plane_bank(device, chip, EPD_PLANE_RED);
        const epd_fresh_writes *fresh = &device->diagnostics.fresh[chip][!device->banks_swapped];
        const uint8_t *shown = epd_shown_plane(device, chip, age);
        epd_region region = epd_region_overlap(glass, fresh->region);
        for (int y = region.y_low; fresh->any && y <= region.y_high; y++) {
            for (int at = y * device->stride + region.x_low;
                 at <= y * device->stride + region.x_high; at++) {
                same &= !old->written[at] || old->bytes[at] == shown[at];
                inverse &= !old->written[at] || (old->bytes[at] ^ shown[at]) == 0xff;
            }
        }
    }
    return same || inverse;
}

static bool has_new_picture_in_old_plane(const epd_device *device,
                                         const epd_display_facts *display) {
    const epd_fresh_writes *old = epd_fresh_plane(device, EPD_PLANE_RED);
    return old && old->plane == EPD_PLANE_RED && !device->diagnostics.shown_unknown &&
           epd_holds_picture(display->ram.planes[EPD_PLANE_RED]) && display->ram.planes_differ &&
           display->ram.planes_agree && !old_plane_was_shown(device, display, 0) &&
           !old_plane_was_shown(device, display, 1);
}

static bool has_unlike_bits(const epd_device *device, const epd_spot *spot, const void *context) {
    (void)context;
    const epd_bank *old = epd_plane_bank(device, spot->chip, EPD_PLANE_RED);
    const epd_bank *new = epd_plane_bank(device, spot->chip, EPD_PLANE_BW);
    return spot->address >= 0 && old->written[spot->address] &&
           (old->bytes[spot->address] ^ new->bytes[spot->address]) & spot->bit;
}

static void judge_partial(const epd_device *device, epd_diagnostics *state,
                          const epd_display_facts *display) {
    if (!epd_fresh_plane(device, EPD_PLANE_RED) ||
        !epd_plane_was_shown(device, display->ram.region, EPD_PLANE_BW) ||
        !has_new_picture_in_old_plane(device, display))
        return;
    epd_marks marks = epd_mark_pixels(device, EPD_DRIVEN_ROWS, has_unlike_bits, NULL);
    if (!marks.count)
        return;
    epd_finding finding = epd_finding_at(RULE_PLANES_EXCHANGED, EPD_ERROR, display->place);
    epd_say(&finding,
            "0x26 holds a new picture and 0x24 the one that the glass shows, so this partial "
            "update leaves %s unchanged",
            epd_marks_phrase(marks).text);
    epd_advise(&finding, "Write the new picture to 0x24, and the old one to 0x26.");
    epd_defer_to(device, &finding, RULES_OF_LOST_DATA);
    epd_tell_marked(device, state, &finding, marks);
}

/* It is told when the next display shows how much it matters. */
static void judge_full(const epd_device *device, epd_diagnostics *state,
                       const epd_display_facts *display) {
    if (display->effect.reads[EPD_PLANE_RED] || epd_fresh_plane(device, EPD_PLANE_BW) ||
        !has_new_picture_in_old_plane(device, display))
        return;
    epd_finding *held = &state->unshown_base;
    *held = epd_finding_at(RULE_PLANES_EXCHANGED, EPD_ERROR, display->place);
    held->assumes |= ASSUMES_PANEL;
    epd_say(held, "a new picture was written only to 0x26, and a full refresh shows 0x24, so the "
                  "glass shows the picture before it");
    epd_advise(held, "Write the picture to 0x24 too.");
    epd_defer_to(device, held, RULES_OF_LOST_DATA | RULE_BIT(RULE_UNWRITTEN_RAM));
    state->base_missed_new_plane = true;
}

void epd_judge_planes(const epd_device *device, epd_diagnostics *state,
                      const epd_display_facts *display) {
    epd_finding *held = &state->unshown_base;
    epd_release(device, state, held, held->severity == EPD_ERROR ? EPD_WARNING : held->severity);
    if (display->effect.differential) {
        judge_partial(device, state, display);
    } else {
        state->base_missed_new_plane = false;
        if (device->panel.ink.kind == EPD_INK_BW && display->effect.repaints)
            judge_full(device, state, display);
    }
}

void epd_watch_planes(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_FINISH)
        epd_release(device, state, &state->unshown_base, state->unshown_base.severity);
}
