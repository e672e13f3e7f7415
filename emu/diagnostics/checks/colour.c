/* Pictures on three-colour glass: no-red-waveform, red-plane-full, and planes-exchanged. */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

/* Vendors' colour waveforms last 8 s or more, and those for black and white 5 s or less. */
#define LONGEST_MONO_WAVEFORM (6 * EPD_SECOND)

enum { BLACK, WHITE, RED_OVER_BLACK, RED_OVER_WHITE }; /* LUT rows */
enum { RED_ROWS = 1 << RED_OVER_BLACK | 1 << RED_OVER_WHITE };

static const char *colour_name(const epd_device *device) {
    return device->panel.ink.kind == EPD_INK_BWY ? "yellow" : "red";
}

static void tell_no_colour(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    const epd_update *update = display->update;
    epd_time length = epd_waveform_duration(display->waveform);
    bool written = update->lut_source == EPD_LUT_WRITTEN;
    /* A long waveform is surely meant to raise colour, and real ink may answer where ours fails. */
    bool tries = length > LONGEST_MONO_WAVEFORM;
    epd_marks marks = epd_mark_pixels(device, RED_ROWS, NULL, NULL);
    epd_finding finding =
        epd_finding_at(RULE_NO_RED_WAVEFORM, tries ? EPD_WARNING : EPD_ERROR, display->place);
    epd_say(&finding, "0x22 %02X runs %s waveform, of %s, which raises no %s, so %s %s it",
            update->sequence, written ? "the written" : "the OTP's", epd_time_phrase(length).text,
            colour_name(device), epd_marks_phrase(marks).text, tries ? "may lack" : "lack");
    epd_advise(&finding, "Send 0x22 F7 to load the panel's own colour waveform%s.",
               written ? ", and leave 0x32 out" : "");
    if (tries)
        epd_advise(&finding, " If the LUT is the vendor's, check VSH2 in 0x04, and the ink's "
                             "constants in the panel file.");
    epd_defer_to(device, &finding, RULE_BIT(RULE_WRONG_FAMILY) | RULE_BIT(RULE_VOLTAGE_RANGE));
    epd_keep_marks(device, &finding, marks, EPD_KEPT_COLOUR);
    state->missing_colour = finding;
}

static void tell_exchanged(const epd_device *device, epd_diagnostics *state, epd_place place) {
    epd_finding finding = epd_finding_at(RULE_PLANES_EXCHANGED, EPD_NOTE, place);
    epd_say(
        &finding,
        "0x26 is mostly 1s and 0x24 mostly 0s, as when the two are exchanged, so the paper is %s",
        colour_name(device));
    epd_advise(
        &finding,
        "Unless that is meant, send the black/white picture to 0x24 and the colour to 0x26.");
    epd_tell(device, state, &finding);
}

/* `rows` counts the pixels in each LUT row, and most of them are red. */
static void judge_red_paper(const epd_device *device, epd_diagnostics *state,
                            const epd_display_facts *display, const uint32_t *rows) {
    const epd_fresh_writes *red = epd_fresh_plane(device, EPD_PLANE_RED);
    epd_place place = red ? red->place : display->place;
    if (rows[RED_OVER_BLACK] > rows[RED_OVER_WHITE] && rows[BLACK] + rows[WHITE] > 0) {
        if (rows[RED_OVER_WHITE] && !epd_has_told(state, RULE_PLANES_EXCHANGED))
            tell_exchanged(device, state, place);
        return;
    }
    /* A design on red paper has its black beside the red, and not under it. */
    bool hides = epd_holds_picture(display->ram.planes[EPD_PLANE_BW]) &&
                 epd_fresh_plane(device, EPD_PLANE_BW) &&
                 rows[RED_OVER_BLACK] > 4 * (uint64_t)rows[BLACK];
    bool full = rows[BLACK] + rows[WHITE] == 0, copied = !display->ram.planes_differ && !full;
    if (!hides && ((!full && !copied) || epd_has_told(state, RULE_RED_PLANE_FULL)))
        return;
    epd_marks marks = epd_mark_pixels(device, RED_ROWS, NULL, NULL);
    epd_finding finding = epd_finding_at(RULE_RED_PLANE_FULL, hides ? EPD_ERROR : EPD_NOTE, place);
    epd_say(&finding, "the red plane (0x26) %s, so %s are %s%s",
            full     ? "is set everywhere"
            : copied ? "is a copy of the black/white one"
                     : "is set nearly everywhere",
            epd_marks_phrase(marks).text, colour_name(device),
            hides ? " and hide the black/white picture" : "");
    uint8_t options = epd_shared_register(device, EPD_OP_UPDATE_OPTIONS)[0];
    bool inverted = epd_plane_option_of(device, EPD_PLANE_RED).flip;
    if (full || copied)
        epd_advise(&finding, "Unless that is meant, clear 0x26 to %s, which is no colour%s.",
                   inverted ? "FF" : "00", inverted ? " while 0x21 inverts it" : "");
    else
        epd_advise(&finding, "Invert the data of 0x26, or send %02X as the first byte of 0x21.",
                   options ^ 0x80U);
    epd_defer_to(device, &finding, RULES_OF_LOST_DATA | RULE_BIT(RULE_UNWRITTEN_RAM));
    epd_tell_marked(device, state, &finding, marks);
}

void epd_judge_colour(const epd_device *device, epd_diagnostics *state,
                      const epd_display_facts *display) {
    bool has_colour = display->effect.purpose == EPD_PURPOSE_COLOUR;
    /* A pass that only cleans the glass may come before the one that raises the colour. */
    if (has_colour && !epd_fresh_plane(device, EPD_PLANE_RED))
        state->missing_colour.open = false;
    else if (epd_fresh_plane(device, EPD_PLANE_RED))
        epd_release(device, state, &state->missing_colour, state->missing_colour.severity);
    if (device->panel.ink.kind == EPD_INK_BW || display->effect.differential ||
        !epd_plane_option_of(device, EPD_PLANE_RED).keep)
        return;
    uint32_t rows[EPD_PIXEL_ROWS];
    epd_count_rows(device, rows);
    uint32_t red = rows[RED_OVER_BLACK] + rows[RED_OVER_WHITE];
    bool mostly_red = red > rows[BLACK] + rows[WHITE];
    if (has_colour && mostly_red && !display->ram.planes[EPD_PLANE_RED].has_unwritten)
        judge_red_paper(device, state, display, rows);
    /* Black and white drivers put a copy of the picture, or of the one before it, in 0x26. */
    else if (!has_colour && red && !mostly_red && display->ram.planes_differ &&
             epd_fresh_plane(device, EPD_PLANE_RED) &&
             epd_holds_picture(display->ram.planes[EPD_PLANE_RED]))
        tell_no_colour(device, state, display);
}

void epd_watch_colour(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_FINISH || event->kind == EPD_EVENT_SLEEP)
        epd_release(device, state, &state->missing_colour, state->missing_colour.severity);
}
