#include "diagnostics/diagnostics.h"

#include <string.h>

#include "events.h"

static const epd_rule rules[] = {
    {"no-lut", "a display update has no waveform loaded",
     "The LUT register is empty after a reset, so a display stage drives nothing."},
};

size_t epd_rule_count(void) {
    return sizeof rules / sizeof *rules;
}

const epd_rule *epd_rule_at(size_t index) {
    return index < epd_rule_count() ? &rules[index] : NULL;
}

const epd_rule *epd_rule_find(const char *name) {
    for (size_t index = 0; index < epd_rule_count(); index++)
        if (strcmp(rules[index].name, name) == 0)
            return &rules[index];
    return NULL;
}

const char *epd_severity_name(epd_severity severity) {
    return severity == EPD_ERROR ? "error" : severity == EPD_WARNING ? "warning" : "note";
}

size_t epd_diagnostics_scratch_size(const epd_panel *panel) {
    return epd_pixel_count(panel);
}

void epd_diagnostics_start(epd_device *device) {
    device->diagnostics = (epd_diagnostics){0};
}

void epd_diagnostics_observe(epd_device *device, const epd_event *event) {
    if (event->kind != EPD_EVENT_DISPLAY_BEGIN || event->update->frames > 0 ||
        device->diagnostics.told_no_lut)
        return;
    device->diagnostics.told_no_lut = true;
    epd_emit_diagnostic(device, &(epd_diagnostic){
                                    .rule = &rules[0],
                                    .severity = EPD_ERROR,
                                    .time = event->update->start,
                                    .origin = event->origin,
                                    .message = "the update has no waveform, so the ink stays still",
                                    .advice = "load one with bit 4 of 0x22, or write one with 0x32",
                                });
}
