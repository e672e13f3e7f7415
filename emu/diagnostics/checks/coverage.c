/* Whether a picture covers the glass: unwritten-ram, gate-count, and a frame beside the glass. */
#include <stdlib.h>

#include "diagnostics/checks.h"
#include "outputs/outputs.h"

typedef struct {
    const epd_effect *effect;
    epd_plane plane;
} noise_search;

static bool shows_noise(const epd_device *device, const epd_spot *spot, const void *context) {
    const noise_search *search = context;
    return spot->address >= 0 &&
           !epd_plane_bank(device, spot->chip, search->plane)->written[spot->address] &&
           epd_effect_depends(search->effect, search->plane, spot->row, spot->shade);
}

static bool has_no_gate(const epd_device *device, const epd_spot *spot, const void *context) {
    (void)device, (void)context;
    return spot->y < 0;
}

static bool has_no_source(const epd_device *device, const epd_spot *spot, const void *context) {
    (void)device, (void)context;
    return spot->x < 0;
}

static void judge_gates(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display) {
    const epd_panel *panel = &device->panel;
    /* Scanning only some gates is a known way to speed a partial update. */
    bool meant = display->effect.differential;
    uint8_t code = (uint8_t)epd_op_code(&panel->chip, EPD_OP_DRIVER_OUTPUT);
    if (!display->ram.idle_rows || (meant && !epd_first_time(state, EPD_ONCE_DRIVEN, code)))
        return;
    epd_marks marks = epd_mark_pixels(device, 1U << EPD_UNDRIVEN, has_no_gate, NULL);
    unsigned last = (unsigned)(panel->first_gate + panel->height - 1);
    epd_finding finding =
        epd_finding_at(RULE_GATE_COUNT, meant ? EPD_WARNING : EPD_ERROR,
                       epd_place_of_op(device, EPD_OP_DRIVER_OUTPUT, display->place));
    epd_say(&finding,
            "%s scans %d gates, which leaves out %d of the glass's %d rows, so %s keep "
            "what they showed",
            epd_register_phrase(device, 0, EPD_OP_DRIVER_OUTPUT).text, epd_scanned_gates(device),
            display->ram.idle_rows, panel->height, epd_marks_phrase(marks).text);
    epd_advise(&finding, "Start 0x01 with %02X %02X, the last gate with its low byte first%s.",
               last & 0xff, last >> 8,
               state->sent[EPD_OP_GATE_START] ? ", and send 0x0F 00 00" : "");
    epd_tell_marked(device, state, &finding, marks);
}

/* The second byte of 0x21 that puts RAM column 0 on this source, or -1. */
static int source_mode_for(const epd_chip *chip, int source) {
    for (int index = 0; index < chip->source_mode_count; index++)
        if (chip->source_modes[index].first_source == source)
            return index * 256 / chip->source_mode_count;
    return -1;
}

static void judge_sources(const epd_device *device, epd_diagnostics *state,
                          const epd_display_facts *display) {
    const epd_panel *panel = &device->panel;
    if (!display->ram.has_idle_sources)
        return;
    epd_marks marks = epd_mark_pixels(device, 1U << EPD_UNDRIVEN, has_no_source, NULL);
    epd_source_mode mode = epd_current_source_mode(device);
    epd_finding finding =
        epd_finding_at(RULE_UNWRITTEN_RAM, EPD_ERROR,
                       epd_place_of_op(device, EPD_OP_UPDATE_OPTIONS, display->place));
    epd_say(&finding,
            "%s drives sources %d to %d, and the glass is on %d to %d, so no RAM reaches %s",
            epd_register_phrase(device, 0, EPD_OP_UPDATE_OPTIONS).text, mode.first_source,
            mode.first_source + mode.sources - 1, panel->first_source,
            panel->first_source + panel->width / panel->chips - 1, epd_marks_phrase(marks).text);
    int setting = source_mode_for(&panel->chip, panel->first_source);
    if (setting >= 0)
        epd_advise(&finding, "Send %02X as the second byte of 0x21.", (unsigned)setting);
    else
        epd_advise(&finding, "Choose a wider source mode in the second byte of 0x21.");
    epd_tell_marked(device, state, &finding, marks);
}

/* By how many bytes the plane's last frame misses the glass, if it is as wide as the glass. */
static int shift_of_frame(const epd_device *device, const epd_display_facts *display,
                          epd_plane plane) {
    const epd_fresh_writes *fresh = epd_fresh_plane(device, plane);
    const epd_ram_survey *ram = &display->ram;
    if (!fresh || fresh->region.x_high - fresh->region.x_low != ram->x_high - ram->x_low)
        return 0;
    return ram->x_low - fresh->region.x_low;
}

static void advise_shift(const epd_device *device, int shift, epd_finding *finding) {
    const epd_panel *panel = &device->panel;
    int driver_source = panel->first_source - 8 * shift;
    int setting =
        source_mode_for(&panel->chip, epd_current_source_mode(device).first_source + 8 * shift);
    epd_advise(finding,
               "The glass starts at source %d and the picture at source %d. %s %d %s the X "
               "addresses in 0x44 and 0x4E",
               panel->first_source, driver_source, shift > 0 ? "Add" : "Take",
               abs(shift) * (panel->chip.x_in_pixels ? 8 : 1), shift > 0 ? "to" : "from");
    if (setting >= 0)
        epd_advise(finding, ", or send %02X as the second byte of 0x21", (unsigned)setting);
    epd_advise(finding, ".");
}

static void advise_writing(const epd_device *device, const epd_display_facts *display,
                           epd_plane plane, epd_finding *finding) {
    const epd_ram_survey *ram = &display->ram;
    int shift = shift_of_frame(device, display, plane);
    if (shift)
        advise_shift(device, shift, finding);
    else if (device->diagnostics.history.ram_loss == EPD_LOST_IN_DEEP_SLEEP)
        epd_advise(finding, "Sleep with 0x10 01, which keeps the RAM, or write both planes again.");
    else if (plane == EPD_PLANE_BW)
        epd_advise(finding,
                   "An update covers the whole glass, whatever the window: write all of X "
                   "%d to %d first.",
                   ram->x_low, ram->x_high);
    else if (display->effect.differential && device->panel.chip.swaps_every_display)
        epd_advise(finding, "The two RAMs swap at every display: write and display the picture "
                            "twice before a partial update.");
    else if (display->effect.differential)
        epd_advise(finding,
                   "Write the picture that the glass shows to 0x26 before a partial update.");
    else
        epd_advise(finding,
                   "Write all of 0x26 too, or bypass it with 0x21 40 if there is no colour.");
}

static bool judge_noise(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display, epd_plane plane) {
    static const char *const losses[] = {
        [EPD_LOST_AT_POWER_ON] = "was never written",
        [EPD_LOST_BY_POWER_OFF] = "was not written since the power was off",
        [EPD_LOST_IN_DEEP_SLEEP] = "was lost in deep sleep 2",
    };
    if (!display->ram.planes[plane].has_unwritten || !display->effect.reads[plane] ||
        !epd_plane_option_of(device, plane).keep)
        return false;
    epd_marks marks = epd_mark_pixels(device, EPD_ALL_ROWS & ~(1U << EPD_UNDRIVEN), shows_noise,
                                      &(noise_search){&display->effect, plane});
    if (!marks.count)
        return false;
    epd_finding finding = epd_finding_at(RULE_UNWRITTEN_RAM, EPD_ERROR, display->place);
    epd_say(&finding, "%s show noise, as the %s RAM under them %s", epd_marks_phrase(marks).text,
            plane == EPD_PLANE_BW          ? "black/white (0x24)"
            : display->effect.differential ? "old-picture (0x26)"
                                           : "red (0x26)",
            losses[state->history.ram_loss]);
    advise_writing(device, display, plane, &finding);
    epd_defer_to(device, &finding, RULES_OF_LOST_DATA);
    /* Noise before the first picture does no harm if a full refresh replaces it. */
    if (!epd_holds_picture(display->ram.planes[EPD_PLANE_BW]) && finding.severity == EPD_ERROR &&
        !state->history.last_mode && !shift_of_frame(device, display, plane)) {
        epd_keep_marks(device, &finding, marks, EPD_KEPT_NOISE);
        state->early_noise = finding;
    } else {
        epd_tell_marked(device, state, &finding, marks);
    }
    return true;
}

static void judge_frame_position(const epd_device *device, epd_diagnostics *state,
                                 const epd_display_facts *display) {
    const epd_fresh_writes *fresh = epd_fresh_plane(device, EPD_PLANE_BW);
    const epd_ram_survey *ram = &display->ram;
    if (!fresh || !fresh->filled_window || !epd_holds_picture(ram->planes[EPD_PLANE_BW]) ||
        fresh->frame.x_high - fresh->frame.x_low != ram->x_high - ram->x_low ||
        fresh->frame.y_high - fresh->frame.y_low + 1 < device->panel.height ||
        fresh->frame.x_low == ram->x_low || ram->has_idle_sources)
        return;
    int shift = ram->x_low - fresh->frame.x_low;
    epd_finding finding = epd_finding_at(RULE_FRAME_MISALIGNED, EPD_ERROR, fresh->place);
    epd_say(&finding,
            "a whole frame goes to X %d to %d, and the glass shows X %d to %d, so the "
            "picture is shifted by %d pixels",
            fresh->frame.x_low, fresh->frame.x_high, ram->x_low, ram->x_high, 8 * abs(shift));
    advise_shift(device, shift, &finding);
    epd_defer_to(device, &finding, RULES_OF_LOST_DATA);
    epd_tell(device, state, &finding);
}

void epd_judge_coverage(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display) {
    epd_finding *early = &state->early_noise;
    if (early->open && display->effect.repaints)
        epd_say(early, ", until the next refresh");
    epd_release(device, state, early, display->effect.repaints ? EPD_WARNING : EPD_ERROR);
    if (epd_holds_picture(display->ram.planes[EPD_PLANE_BW]) ||
        display->ram.idle_rows == device->panel.height) {
        judge_gates(device, state, display);
        judge_sources(device, state, display);
    }
    if (!judge_noise(device, state, display, EPD_PLANE_BW) &&
        !judge_noise(device, state, display, EPD_PLANE_RED))
        judge_frame_position(device, state, display);
}

void epd_watch_coverage(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_FINISH)
        epd_release(device, state, &state->early_noise, EPD_ERROR);
}
