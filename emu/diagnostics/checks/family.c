/* wrong-family, and the names of the other chips that some traffic fits. */
#include <inttypes.h>

#include "diagnostics/checks.h"

enum { PICTURE_BYTES = 256 };

/* Names the chips in `chosen`, or only those that all the traffic so far fits if there are any. */
static epd_phrase list_relatives(const epd_device *device, uint32_t chosen) {
    if (chosen & ~device->diagnostics.misfit_relatives)
        chosen &= ~device->diagnostics.misfit_relatives;
    epd_phrase list = {""};
    for (int index = 0; index < device->panel.relative_count; index++) {
        if (!(chosen >> index & 1))
            continue;
        const char *joint = chosen >> (index + 1) ? ", " : " or ";
        list = epd_phrase_of("%s%s%s", list.text, list.text[0] ? joint : "",
                             device->panel.relatives[index].name);
    }
    return list;
}

static uint32_t relatives_taking(const epd_panel *panel, uint8_t code, uint64_t count) {
    uint32_t chosen = 0;
    for (int index = 0; index < panel->relative_count; index++) {
        const epd_relative *relative = &panel->relatives[index];
        epd_op op = relative->op[code];

        if (op != EPD_OP_UNKNOWN && (epd_op_writes_ram(op) || relative->parameters[code] == count))
            chosen |= 1U << index;
    }
    return chosen;
}

epd_phrase epd_relatives_taking(const epd_device *device, uint8_t code, uint64_t count) {
    return list_relatives(device, relatives_taking(&device->panel, code, count));
}

epd_phrase epd_relatives_holding(const epd_device *device, int sources, int gates) {
    uint32_t chosen = 0;
    int smallest = 0;
    for (int index = 0; index < device->panel.relative_count; index++) {
        const epd_relative *relative = &device->panel.relatives[index];
        int size = relative->sources * relative->gates;
        if (relative->sources < sources || relative->gates < gates || (chosen && size > smallest))
            continue;
        chosen = (size == smallest ? chosen : 0) | 1U << index;
        smallest = size;
    }
    return list_relatives(device, chosen);
}

static void check_ultrachip(const epd_device *device, epd_diagnostics *state,
                            const epd_event *event) {
    uint32_t before = state->ultrachip_signs;
    state->ultrachip_signs |= epd_ultrachip_sign(event->code, event->count);
    if (state->ultrachip_signs == before)
        return;
    if (!before)
        state->first_foreign = epd_place_of(event);
    /* Without data, the signs may be parameters that were sent as commands. */
    if (!epd_ultrachip_is_likely(state->ultrachip_signs) || !state->any_data ||
        state->sent[EPD_OP_WRITE_BW])
        return;
    epd_finding finding = epd_finding_at(RULE_WRONG_FAMILY, EPD_ERROR, state->first_foreign);
    const char *joint = "these are UltraChip UC81xx commands (";
    for (int index = 0; epd_ultrachip_meaning(index); index++) {
        if (state->ultrachip_signs >> index & 1) {
            epd_say(&finding, "%s%s", joint, epd_ultrachip_meaning(index));
            joint = ", ";
        }
    }
    epd_say(&finding, "), so the %s draws nothing", device->panel.chip.name);
    epd_advise(&finding,
               "Use a driver for the %s. Modules of one size often change controller "
               "between versions.",
               device->panel.chip.name);
    epd_tell(device, state, &finding);
    state->muted = true;
}

static void check_second_chip(const epd_device *device, epd_diagnostics *state,
                              const epd_event *event) {
    epd_op in_cascade = epd_look_up_code(&device->panel.chip, 2, event->code).op;
    if (event->op != EPD_OP_UNKNOWN || in_cascade != EPD_OP_WRITE_BW ||
        event->count < PICTURE_BYTES || !epd_first_time(state, EPD_ONCE_FAMILY, event->code))
        return;
    epd_finding finding = epd_finding_at(RULE_WRONG_FAMILY, EPD_ERROR, epd_place_of(event));
    epd_say(&finding,
            "0x%02X writes to the second chip of a cascade, and this panel has one chip, "
            "so that half of the picture is lost",
            event->code);
    epd_advise(&finding, "Use a driver for one chip, or a panel with two.");
    epd_tell(device, state, &finding);
}

/* Finds an X window in the form of another chip, whose addresses have one byte more or less. */
static void check_window_format(const epd_device *device, epd_diagnostics *state,
                                const epd_event *event) {
    const epd_chip *chip = &device->panel.chip;
    uint8_t code = (uint8_t)epd_op_code(chip, event->op);
    const epd_window *window = &device->controllers[event->chips == EPD_SECOND_CHIP].window;
    /* Two good addresses and then zeros set the window that was meant. */
    bool surplus_is_zero = event->count > chip->commands[code].parameters && event->bytes[2] == 0 &&
                           event->bytes[3] == 0 && event->bytes[1] != 0;
    if (event->count == chip->commands[code].parameters || surplus_is_zero ||
        !relatives_taking(&device->panel, code, event->count) ||
        !epd_first_time(state, EPD_ONCE_FAMILY, event->code))
        return;
    epd_finding finding = epd_finding_at(RULE_WRONG_FAMILY, EPD_ERROR, epd_place_of(event));
    epd_say(&finding,
            "0x%02X has %" PRIu64 " bytes, as on the %s; the %s takes %d, so the window "
            "becomes bytes %d to %d and the picture is scrambled",
            event->code, event->count, epd_relatives_taking(device, code, event->count).text,
            chip->name, chip->commands[code].parameters, window->x_start, window->x_end);
    epd_advise(&finding, "Use a driver for the %s, whose X addresses count %s.", chip->name,
               chip->x_in_pixels ? "pixels, in two bytes each" : "bytes of 8 pixels");
    epd_tell(device, state, &finding);
}

/* Holds a finding for a LUT of another chip's length, until a display shows whether it matters. */
static void suspect_lut(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    const epd_chip *chip = &device->panel.chip;
    epd_finding *finding = &state->foreign_lut;
    finding->open = false;
    size_t size = epd_lut_size(chip->lut_layout);
    if (event->count >= size && event->count <= epd_waveform_set_size(chip))
        return;
    epd_phrase others = {""};
    for (uint64_t tail = 0; tail <= EPD_MAX_SET_TAIL + 1 && !others.text[0]; tail++)
        others = epd_relatives_taking(device, event->code, event->count - tail);
    if (!others.text[0])
        return;
    *finding = epd_finding_at(RULE_WRONG_FAMILY, EPD_WARNING, epd_place_of(event));
    epd_say(finding,
            "the LUT has %" PRIu64 " bytes, as for the %s; the %s reads %zu in another "
            "layout, so it runs a different waveform",
            event->count, others.text, chip->name, size);
    epd_advise(finding, "Use a driver for the %s, or convert the LUT with 'epdemu lut'.",
               chip->name);
}

void epd_watch_family(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END)
        return;
    if (!epd_op_writes_ram(event->op)) {
        uint32_t fitting = relatives_taking(&device->panel, event->code, event->count);
        state->misfit_relatives |= fitting ? ~fitting : 0;
    }
    check_ultrachip(device, state, event);
    check_second_chip(device, state, event);
    if (event->op == EPD_OP_WINDOW_X)
        check_window_format(device, state, event);
    else if (event->op == EPD_OP_WRITE_LUT)
        suspect_lut(device, state, event);
}
