/* What follows from ping-pong: banks-exchanged and relies-on-ping-pong. */
#include "commands/registers.h"
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

/* A bank that was written as one plane since the last display, and is now the other; or NULL. */
static const epd_fresh_writes *moved_bank(const epd_device *device, epd_plane written_as) {
    const epd_fresh_writes *fresh = epd_fresh_plane(device, (epd_plane)!written_as);
    return fresh && fresh->plane == written_as ? fresh : NULL;
}

/* The LUT row that a pixel would have had with the banks the other way round. */
static int row_if_kept(const epd_device *device, const epd_spot *spot) {
    int row = 0;
    for (epd_plane plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++) {
        epd_plane_option option = epd_plane_option_of(device, plane);
        uint8_t byte = epd_plane_bank(device, spot->chip, (epd_plane)!plane)->bytes[spot->address];
        row |= (((byte & option.keep) ^ option.flip) & spot->bit ? 1 : 0) << plane;
    }
    return row;
}

static bool ends_otherwise(const epd_device *device, const epd_spot *spot, const void *context) {
    return spot->address >= 0 && epd_is_fresh(device, spot, !device->banks_swapped) &&
           epd_effect_distance(context, spot->row, row_if_kept(device, spot), spot->shade) >
               EPD_GRAY_STEP;
}

static void explain_exchange(const epd_device *device, const epd_display_facts *display,
                             epd_finding *finding) {
    epd_bank_order order = device->diagnostics.history.bank_order;
    if (order == EPD_ORDER_SWAPPED_BY_LOAD && display->update->mode == 2) {
        epd_say(finding, "a mode 2 LUT load swapped the banks after the write");
        epd_advise(finding, "Load the LUT before writing the picture, or in the update itself.");
    } else if (order == EPD_ORDER_RESTORED_BY_RESET) {
        epd_say(finding, "a reset (0x12) undid the ping-pong swap after the write");
        epd_advise(finding, "Send 0x12 before writing the picture.");
    } else {
        epd_say(finding, "mode 1 undoes the swap that an odd number of mode 2 updates left");
        epd_advise(finding,
                   "Send 0x22 B1 and 0x20 before writing the picture%s, which puts the banks back.",
                   display->update->lut_source == EPD_LUT_WRITTEN ? " and the LUT" : "");
    }
}

static void judge_exchange(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    if (!moved_bank(device, EPD_PLANE_BW) ||
        (!display->ram.planes_differ && !display->ram.planes[EPD_PLANE_BW].has_unwritten))
        return;
    /* Drivers write a picture again after its update, without meaning to show it twice. */
    bool grays = display->effect.purpose == EPD_PURPOSE_GRAY;
    epd_region written =
        epd_region_overlap(moved_bank(device, EPD_PLANE_BW)->region, display->ram.region);
    if (!grays && epd_plane_was_shown(device, written, EPD_PLANE_RED))
        return;
    epd_marks marks = epd_mark_pixels(device, EPD_DRIVEN_ROWS, ends_otherwise, &display->effect);
    if (!marks.count)
        return;
    /* A driver that knows of the swap writes its planes the other way round. Only a picture that
     * is lost for a blank plane, or for one that was not written at all, is surely a mistake. */
    bool may_be_meant = moved_bank(device, EPD_PLANE_RED) &&
                        (grays || epd_holds_picture(display->ram.planes[EPD_PLANE_BW]));
    epd_finding finding = epd_finding_at(RULE_BANKS_EXCHANGED,
                                         may_be_meant ? EPD_WARNING : EPD_ERROR, display->place);
    if (state->sent[EPD_OP_DISPLAY_OPTION])
        finding.assumes &= ~(unsigned)ASSUMES_PANEL;
    epd_say(&finding, "what was written to 0x24 is read as 0x26, and the reverse, so %s %s: ",
            epd_marks_phrase(marks).text, grays ? "get each other's gray" : "show the other plane");
    explain_exchange(device, display, &finding);
    if (may_be_meant)
        epd_advise(&finding, " If the driver exchanges the planes on purpose, allow this rule.");
    epd_defer_to(device, &finding,
                 RULES_OF_LOST_DATA | RULE_BIT(RULE_STALE_OLD_IMAGE) |
                     RULE_BIT(RULE_STALE_NEW_IMAGE));
    epd_tell_marked(device, state, &finding, marks);
}

/* The old plane is right only because the last update swapped the banks, unasked. */
static void judge_reliance(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    const epd_chip *chip = &device->panel.chip;
    const epd_panel_guess *guess = &device->panel.guess;
    bool by_default = device->otp.display_option[chip->ping_pong_byte] & EPD_PING_PONG_BIT &&
                      !state->sent[EPD_OP_DISPLAY_OPTION] && !chip->swaps_every_display;
    if (!by_default || state->last_purpose != EPD_PURPOSE_DIFFERENTIAL ||
        state->history.last_swapped == device->banks_swapped ||
        epd_fresh_plane(device, EPD_PLANE_RED) || state->errors ||
        epd_has_told(state, RULE_RELIES_ON_PING_PONG))
        return;
    bool departs = guess->known[0] && !guess->ping_pong;
    epd_finding finding =
        epd_finding_at(RULE_RELIES_ON_PING_PONG, departs ? EPD_WARNING : EPD_NOTE, display->place);
    epd_say(&finding, "0x26 was not written after the last partial update, so this one is right "
                      "only if the panel's OTP turns ping-pong on, ");
    if (departs)
        epd_say(&finding,
                "as the guessed panel's does; every known one like it, such as %s, has it off and "
                "keeps a stale old image",
                guess->known);
    else
        epd_say(&finding, "which differs even between panels of one name");
    epd_advise(&finding, "Write each picture to 0x26 as well as to 0x24 after its update.");
    if (departs)
        epd_advise(&finding, " Try --panel %s to see it.", guess->known);
    epd_tell(device, state, &finding);
}

void epd_judge_bank_order(const epd_device *device, epd_diagnostics *state,
                          const epd_display_facts *display) {
    judge_exchange(device, state, display);
    if (display->effect.differential)
        judge_reliance(device, state, display);
}

/* Notes what has moved the banks since the last display. */
void epd_watch_bank_order(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    uint8_t *order = &state->history.bank_order;
    if (event->kind == EPD_EVENT_COMMAND && event->op == EPD_OP_SOFT_RESET && device->banks_swapped)
        *order = EPD_ORDER_RESTORED_BY_RESET;
    else if (event->kind == EPD_EVENT_UPDATE_BEGIN)
        state->swapped_before_update = device->banks_swapped;
    else if (event->kind == EPD_EVENT_UPDATE_END && !event->update->displayed &&
             !event->update->ignored && event->update->mode == 2 &&
             device->banks_swapped != state->swapped_before_update)
        *order = EPD_ORDER_SWAPPED_BY_LOAD;
}
