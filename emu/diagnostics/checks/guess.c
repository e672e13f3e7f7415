/* A guessed panel is fitted to the traffic, mistakes and all. Where it lies elsewhere than the
 * known panels like it, this tells what the picture would be on those. */
#include <stdlib.h>

#include "diagnostics/checks.h"

static void tell_size(const epd_device *device, epd_diagnostics *state, epd_place place) {
    const epd_panel *panel = &device->panel;
    const epd_panel_guess *guess = &panel->guess;
    epd_finding finding = epd_finding_at(RULE_FRAME_SIZE, EPD_WARNING, place);
    finding.assumes = ASSUMES_SETUP;
    epd_say(&finding,
            "the glass was guessed to be %dx%d, as the picture is, and no known panel on the %s "
            "has that size; %s is %dx%d, and there the picture does not fit",
            panel->width, panel->height, panel->chip.name, guess->known, guess->width,
            guess->height);
    epd_advise(&finding,
               "Try --panel %s, or name your own panel. A row takes whole bytes, and 0x44 and 0x45 "
               "take the last address, not the size.",
               guess->known);
    epd_tell(device, state, &finding);
}

void epd_judge_guess(const epd_device *device, epd_diagnostics *state,
                     const epd_display_facts *display) {
    const epd_panel *panel = &device->panel;
    const epd_panel_guess *guess = &panel->guess;
    int across = guess->first_source - panel->first_source,
        down = guess->first_gate - panel->first_gate;
    bool same_size = guess->width == panel->width && guess->height == panel->height;
    if (!guess->known[0] || (same_size && !across && !down) || state->told_departure ||
        !epd_holds_picture(display->ram.planes[EPD_PLANE_BW]))
        return;
    state->told_departure = true;
    if (!same_size) {
        tell_size(device, state, display->place);
        return;
    }
    epd_finding finding = epd_finding_at(RULE_UNWRITTEN_RAM, EPD_WARNING, display->place);
    finding.assumes = ASSUMES_SETUP;
    epd_say(&finding,
            "the glass was guessed to start at %s %d, where the picture is, unlike all or nearly "
            "all known %dx%d panels on the %s; on %s the picture is shifted by %d pixels, beside a "
            "strip of unwritten RAM",
            across ? "source" : "gate", across ? panel->first_source : panel->first_gate,
            panel->width, panel->height, panel->chip.name, guess->known,
            abs(across ? across : down));
    epd_advise(&finding, "Try --panel %s, or name your own panel. ", guess->known);
    if (across && across % 8 == 0)
        epd_advise_shift(device, guess->first_source, across / 8, &finding);
    else
        epd_advise(&finding, "Its glass starts at source %d and gate %d.", guess->first_source,
                   guess->first_gate);
    epd_tell(device, state, &finding);
}
