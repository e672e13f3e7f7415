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
    finding.assumes = ASSUMES_SETUP | ASSUMES_PANEL;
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
    if (!fresh ||
        fresh->region.x_high - fresh->region.x_low != ram->region.x_high - ram->region.x_low)
        return 0;
    return ram->region.x_low - fresh->region.x_low;
}

void epd_advise_shift(const epd_device *device, int first_source, int shift, epd_finding *finding) {
    const epd_chip *chip = &device->panel.chip;
    int setting = source_mode_for(chip, epd_current_source_mode(device).first_source + 8 * shift);
    epd_advise(finding,
               "The glass starts at source %d and the picture at source %d. %s %d %s the X "
               "addresses in 0x44 and 0x4E",
               first_source, first_source - 8 * shift, shift > 0 ? "Add" : "Take",
               abs(shift) * (chip->x_in_pixels ? 8 : 1), shift > 0 ? "to" : "from");
    if (setting >= 0)
        epd_advise(finding, ", or send %02X as the second byte of 0x21", (unsigned)setting);
    epd_advise(finding, ".");
}

static void advise_writing(const epd_device *device, const epd_display_facts *display,
                           epd_plane plane, epd_finding *finding) {
    const epd_ram_survey *ram = &display->ram;
    int shift = shift_of_frame(device, display, plane);
    if (shift)
        epd_advise_shift(device, device->panel.first_source, shift, finding);
    else if (device->diagnostics.history.ram_loss == EPD_LOST_IN_DEEP_SLEEP)
        epd_advise(finding, "Sleep with 0x10 01, which keeps the RAM, or write both planes again.");
    else if (plane == EPD_PLANE_BW)
        epd_advise(finding,
                   "An update covers the whole glass, whatever the window: write all of X "
                   "%d to %d first.",
                   ram->region.x_low, ram->region.x_high);
    else if (display->effect.differential && epd_op_code(&device->panel.chip, EPD_OP_WRITE_RED) < 0)
        epd_advise(finding, "The two RAMs swap at every display: write and display the picture "
                            "twice before a partial update.");
    else if (display->effect.differential)
        epd_advise(finding, "Make this update a full refresh (0x22 F7), or write the picture that "
                            "the glass shows to 0x26 first.");
    else
        epd_advise(finding,
                   "Write all of 0x26 too, or bypass it with 0x21 40 if there is no colour.");
}

/* True if the firmware itself takes the noisy pixels for a part of the picture, so that the finding
 * holds whatever the size of the glass. */
static bool noise_is_in_window(const epd_device *device, const epd_display_facts *display,
                               epd_plane plane) {
    const epd_fresh_writes *fresh = epd_fresh_plane(device, plane);
    if (plane == EPD_PLANE_RED && !display->effect.differential)
        return false;
    return epd_holds_nothing(display->ram.planes[plane]) ||
           (fresh && epd_region_size(epd_region_overlap(fresh->frame, display->ram.region)) ==
                         epd_region_size(display->ram.region));
}

/* The input missed the writes, so the RAM is unknown rather than noisy. */
static void tell_unrecorded(const epd_device *device, epd_diagnostics *state,
                            const epd_display_facts *display, epd_plane plane, epd_marks marks) {
    if (state->told_unrecorded || (plane == EPD_PLANE_RED && display->effect.differential))
        return;
    state->told_unrecorded = true;
    bool late = !(state->missing & EPD_MISSING_WORDS);
    epd_finding finding = epd_finding_at(RULE_INCOMPLETE_INPUT, EPD_WARNING, display->place);
    epd_say(&finding, "the input %s, so what the %s RAM holds under %s is not known",
            late ? "begins late" : "has lost some of the traffic",
            plane == EPD_PLANE_BW ? "black/white (0x24)" : "red (0x26)",
            epd_marks_phrase(marks).text);
    epd_advise(&finding, late ? "Capture from power-up, or from before a full refresh."
                              : "Record every byte.");
    epd_tell_marked(device, state, &finding, marks);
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
    epd_marks marks = epd_mark_pixels(device, EPD_DRIVEN_ROWS, shows_noise,
                                      &(noise_search){&display->effect, plane});
    if (!marks.count)
        return false;
    if (state->doubted & ASSUMES_RAM) {
        tell_unrecorded(device, state, display, plane, marks);
        return true;
    }
    epd_finding finding = epd_finding_at(RULE_UNWRITTEN_RAM, EPD_ERROR, display->place);
    if (noise_is_in_window(device, display, plane))
        finding.assumes &= ~(unsigned)ASSUMES_PANEL;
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
        fresh->frame.x_high - fresh->frame.x_low != ram->region.x_high - ram->region.x_low ||
        fresh->frame.y_high - fresh->frame.y_low + 1 < device->panel.height ||
        fresh->frame.x_low == ram->region.x_low || ram->has_idle_sources)
        return;
    int shift = ram->region.x_low - fresh->frame.x_low;
    epd_finding finding = epd_finding_at(RULE_FRAME_MISALIGNED, EPD_ERROR, fresh->place);
    finding.assumes |= ASSUMES_PANEL;
    epd_say(&finding,
            "a whole frame goes to X %d to %d, and the glass shows X %d to %d, so the "
            "picture is shifted by %d pixels",
            fresh->frame.x_low, fresh->frame.x_high, ram->region.x_low, ram->region.x_high,
            8 * abs(shift));
    epd_advise_shift(device, device->panel.first_source, shift, &finding);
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
