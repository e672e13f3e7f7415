#include "diagnostics/telling.h"

#include <string.h>

#include "diagnostics/doubt.h"
#include "diagnostics/scratch.h"

void epd_defer_to(const epd_device *device, epd_finding *finding, uint64_t causes) {
    causes &= device->diagnostics.errors & ~RULE_BIT(finding->rule);
    if (!causes)
        return;
    size_t cause = 0;
    while (!(causes & RULE_BIT(cause)))
        cause++;
    finding->severity = EPD_NOTE;
    finding->advice[0] = '\0';
    epd_advise(finding, "This follows from the %s error: fix that first.",
               epd_rule_at(cause)->name);
    finding->assumes = 0;
}

static void send(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                 epd_marks marks) {
    state->told_rules |= RULE_BIT(finding->rule);
    if (finding->severity == EPD_ERROR) {
        state->errors |= RULE_BIT(finding->rule);
        state->display_has_error = true;
    }
    if (state->muted || !device->listener)
        return;
    epd_diagnostic diagnostic = {
        .rule = epd_rule_at(finding->rule),
        .severity = finding->severity,
        .time = finding->place.time,
        .origin = finding->place.origin,
        .message = finding->message,
        .advice = finding->advice,
        .pixels = marks.count,
        .box = marks.box,
        .mask = marks.count ? device->diagnostics_scratch : NULL,
    };
    epd_event event = {.kind = EPD_EVENT_DIAGNOSTIC,
                       .time = device->now,
                       .origin = device->origin,
                       .diagnostic = &diagnostic};
    device->listener(device->listener_context, device, &event);
}

static void emit(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                 epd_marks marks) {
    if (!(finding->assumes & state->doubted)) {
        send(device, state, finding, marks);
        return;
    }
    epd_finding softened = *finding, gap;
    if (epd_gap_hides_error(state, finding, &gap) && !epd_has_told(state, RULE_INCOMPLETE_INPUT))
        send(device, state, &gap, (epd_marks){0});
    if (epd_soften(state, &softened))
        send(device, state, &softened, marks);
}

void epd_tell_marked(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                     epd_marks marks) {
    /* A setting that never reached the chip is the likeliest cause of these. */
    const uint64_t of_settings = RULE_BIT(RULE_NO_LUT) | RULE_BIT(RULE_UNWRITTEN_RAM) |
                                 RULE_BIT(RULE_COUNTER_OUTSIDE_WINDOW) |
                                 RULE_BIT(RULE_FRAME_MISALIGNED) | RULE_BIT(RULE_FRAME_SIZE);
    epd_finding *lost = &state->lost_command;
    if (lost->open && finding->severity == EPD_ERROR && RULE_BIT(finding->rule) & of_settings) {
        lost->open = false;
        lost->severity = EPD_ERROR;
        emit(device, state, lost, (epd_marks){0});
    }
    emit(device, state, finding, marks);
}

void epd_tell(const epd_device *device, epd_diagnostics *state, const epd_finding *finding) {
    epd_tell_marked(device, state, finding, (epd_marks){0});
}

void epd_keep_marks(const epd_device *device, epd_finding *finding, epd_marks marks,
                    epd_kept_mask mask) {
    size_t pixels = epd_pixel_count(&device->panel);
    uint8_t *bits = memset(epd_kept_bits(device, mask), 0, pixels / 8 + 1);
    for (size_t pixel = 0; pixel < pixels; pixel++)
        bits[pixel / 8] |= (uint8_t)(device->diagnostics_scratch[pixel] << pixel % 8);
    finding->marks = marks;
    finding->mask = mask;
}

void epd_release(const epd_device *device, epd_diagnostics *state, epd_finding *held,
                 epd_severity severity) {
    if (!held->open)
        return;
    held->open = false;
    held->severity = severity;
    const uint8_t *bits = epd_kept_bits(device, held->mask);
    for (size_t pixel = 0; held->marks.count && pixel < epd_pixel_count(&device->panel); pixel++)
        device->diagnostics_scratch[pixel] = bits[pixel / 8] >> pixel % 8 & 1;
    epd_tell_marked(device, state, held, held->marks);
}

bool epd_first_time(epd_diagnostics *state, epd_once kind, uint8_t code) {
    uint8_t *told = &state->told[code];
    bool first = !(*told >> kind & 1);
    *told |= (uint8_t)(1 << kind);
    return first;
}
