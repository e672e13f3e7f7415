/* border-driven */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

static void judge_border(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_shade before = state->border_before, after = epd_border(device);
    bool coloured = after.accent - before.accent > EPD_VISIBLE;
    if (event->update->interrupted || epd_has_told(state, RULE_BORDER_DRIVEN) ||
        (!coloured && after.darkness - before.darkness < EPD_GRAY_STEP))
        return;
    epd_feed feed = epd_border_feed(device);
    epd_finding finding = epd_finding_at(
        RULE_BORDER_DRIVEN, EPD_NOTE, epd_place_of_op(device, EPD_OP_BORDER, epd_place_of(event)));
    epd_say(&finding, "0x%02X %02X ", epd_code_for(device, 0, EPD_OP_BORDER),
            device->display.border);
    if (feed.row >= 0)
        epd_say(&finding, "has the border follow LUT row %d", feed.row);
    else
        epd_say(&finding, "holds the border at one voltage");
    epd_say(&finding, ", which in this waveform draws a %s frame around the picture",
            coloured                           ? "coloured"
            : after.darkness > 1 - EPD_VISIBLE ? "black"
                                               : "gray");
    epd_advise(&finding,
               "Unless that is meant, send 0x3C %s before this update to leave the border alone.",
               device->panel.chip.border_format == EPD_BORDER_BY_MODE ? "80" : "71");
    epd_tell(device, state, &finding);
}

void epd_watch_border(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        state->border_before = epd_border(device);
    else if (event->kind == EPD_EVENT_DISPLAY_END)
        judge_border(device, state, event);
}
