/* Pictures that 0x21 keeps from the glass: red-bypassed, and never-displayed. */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

typedef struct {
    const epd_effect *effect;
    epd_plane plane;
    bool read_as;
    bool is_colour; /* it is lost whatever the waveform would make of it */
} masked_search;

static bool is_masked(const epd_device *device, const epd_spot *spot, const void *context) {
    const masked_search *search = context;
    const epd_bank *bank = epd_plane_bank(device, spot->chip, search->plane);
    return spot->address >= 0 && bank->written[spot->address] &&
           ((bank->bytes[spot->address] & spot->bit) != 0) != search->read_as &&
           (search->is_colour ||
            epd_effect_depends(search->effect, search->plane, spot->row, spot->shade));
}

static void tell_masked(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display, epd_plane plane) {
    bool red = plane == EPD_PLANE_RED;
    masked_search search = {&display->effect, plane, epd_plane_option_of(device, plane).flip != 0,
                            red && device->panel.ink.kind != EPD_INK_BW};
    epd_marks marks = epd_mark_pixels(device, EPD_DRIVEN_ROWS, is_masked, &search);
    if (!marks.count)
        return;
    const char *lost = device->panel.ink.kind == EPD_INK_BWY ? "yellow" : "red";
    epd_finding finding =
        epd_finding_at(red ? RULE_RED_BYPASSED : RULE_NEVER_DISPLAYED, EPD_ERROR,
                       epd_place_of_op(device, EPD_OP_UPDATE_OPTIONS, display->place));
    if (search.is_colour)
        finding.assumes |= ASSUMES_PANEL;
    epd_say(&finding, "%s bypasses the %s RAM, so %s lose their %s",
            epd_register_phrase(device, 0, EPD_OP_UPDATE_OPTIONS).text,
            red ? "red (0x26)" : "black/white (0x24)", epd_marks_phrase(marks).text,
            !red               ? "picture"
            : search.is_colour ? lost
                               : "gray");
    epd_advise(&finding, "Send %02X as the first byte of 0x21 before this update.",
               epd_shared_register(device, EPD_OP_UPDATE_OPTIONS)[0] & (red ? 0xbfU : 0xfbU));
    epd_tell_marked(device, state, &finding, marks);
}

void epd_judge_masking(const epd_device *device, epd_diagnostics *state,
                       const epd_display_facts *display) {
    const epd_ram_survey *ram = &display->ram;
    const epd_effect *effect = &display->effect;
    /* Mono drivers write their picture to both planes, and then bypass the second. */
    bool colour = device->panel.ink.kind != EPD_INK_BW && !effect->differential;
    bool second_picture = ram->planes_differ &&
                          (colour || (effect->purpose == EPD_PURPOSE_GRAY && ram->planes_agree));
    if (!epd_plane_option_of(device, EPD_PLANE_RED).keep && second_picture &&
        epd_fresh_plane(device, EPD_PLANE_RED) && epd_holds_picture(ram->planes[EPD_PLANE_RED]))
        tell_masked(device, state, display, EPD_PLANE_RED);
    if (!epd_plane_option_of(device, EPD_PLANE_BW).keep && epd_fresh_plane(device, EPD_PLANE_BW) &&
        epd_holds_picture(ram->planes[EPD_PLANE_BW]))
        tell_masked(device, state, display, EPD_PLANE_BW);
}
