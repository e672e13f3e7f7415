/* short-parameters, extra-parameters, unknown-command. Each is told once for a code. */

#include "diagnostics/checks.h"

static bool takes_any_length(epd_op op) {
    return epd_op_writes_ram(op) || epd_op_reads(op);
}

static void name_relatives(const epd_device *device, const epd_event *event, epd_finding *finding) {
    epd_phrase others = epd_relatives_taking(device, event->code, event->count);
    if (others.text[0])
        epd_advise(finding, " As sent, it fits the %s.", others.text);
}

static void tell_unknown(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_finding finding = epd_finding_at(RULE_UNKNOWN_COMMAND, EPD_WARNING, epd_place_of(event));
    epd_say(&finding, "the %s has no command 0x%02X, and ignores it", device->panel.chip.name,
            event->code);
    if (event->count)
        epd_say(&finding, " and its %s", epd_count_phrase(event->count, "byte").text);
    if (state->last_was_short && !event->count)
        epd_advise(&finding, "If it is a parameter of the command before, send it with D/C# high.");
    else
        epd_advise(&finding, "Leave it out.");
    name_relatives(device, event, &finding);
    epd_tell(device, state, &finding);
}

static epd_finding wrong_length(const epd_device *device, const epd_event *event, epd_rule_id rule,
                                unsigned wanted) {
    epd_finding finding = epd_finding_at(rule, EPD_WARNING, epd_place_of(event));
    epd_say(&finding, "%s has %s, and the %s takes %u",
            epd_command_phrase(event->code, event->op).text,
            event->count ? epd_count_phrase(event->count, "byte").text : "no data",
            device->panel.chip.name, wanted);
    return finding;
}

static void tell_short(const epd_device *device, epd_diagnostics *state, const epd_event *event,
                       unsigned wanted) {
    epd_finding finding = wrong_length(device, event, RULE_SHORT_PARAMETERS, wanted);
    if (event->op == EPD_OP_DEEP_SLEEP) {
        epd_say(&finding, ", so the chip stays awake");
        epd_advise(&finding, "Send 0x%02X 01.", event->code);
    } else if (event->count == 0) {
        epd_say(&finding, ", so it does nothing");
        epd_advise(&finding, "Send its data, with D/C# high.");
    } else if (event->op == EPD_OP_WRITE_LUT) {
        epd_say(&finding, ", so the rest of the LUT stays as it was");
        epd_advise(&finding, "Send all %u bytes.", wanted);
    } else {
        const uint8_t *kept =
            device->controllers[event->chips == EPD_SECOND_CHIP].registers[event->op];
        epd_say(&finding, ", so the rest stays");
        for (uint64_t index = event->count; index < wanted && index < EPD_REGISTER_SIZE; index++)
            epd_say(&finding, " %02X", kept[index]);
        epd_advise(&finding, "Send %s.", wanted == 2 ? "both" : "them all");
    }
    name_relatives(device, event, &finding);
    epd_tell(device, state, &finding);
}

/* Vendors' drivers often send a command in the longer form of a sibling, such as 1A 64 00. */
static bool is_padded_for_relative(const epd_device *device, const epd_event *event,
                                   unsigned wanted) {
    for (uint64_t index = wanted; index < event->count; index++)
        if (!event->bytes || index >= EPD_KEPT_PARAMETERS || event->bytes[index])
            return false;
    return event->op != EPD_OP_WINDOW_X &&
           epd_relatives_taking(device, event->code, event->count).text[0];
}

static void tell_extra(const epd_device *device, epd_diagnostics *state, const epd_event *event,
                       unsigned wanted) {
    epd_finding finding = wrong_length(device, event, RULE_EXTRA_PARAMETERS, wanted);
    epd_say(&finding, ", so it ignores the rest");
    if (is_padded_for_relative(device, event, wanted))
        finding.severity = EPD_NOTE;
    if (event->op == EPD_OP_WRITE_LUT && event->count <= epd_waveform_set_size(&device->panel.chip))
        epd_advise(&finding, "Send the voltages at the array's end in their own commands: 0x03, "
                             "0x04 and 0x2C.");
    else
        epd_advise(&finding, "Leave the rest out or, if it begins with a command, send that with "
                             "D/C# low.");
    name_relatives(device, event, &finding);
    epd_tell(device, state, &finding);
}

void epd_watch_commands(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END)
        return;
    epd_code_meaning meaning =
        epd_look_up_code(&device->panel.chip, device->panel.chips, event->code);
    unsigned wanted = (unsigned)meaning.parameters;
    unsigned needed = event->count && event->bytes
                          ? (unsigned)epd_parameters_needed(meaning, event->bytes[0])
                          : wanted;
    if (event->op == EPD_OP_UNKNOWN) {
        if (epd_first_time(state, EPD_ONCE_UNKNOWN, event->code))
            tell_unknown(device, state, event);
    } else if (event->count < needed) {
        if (epd_first_time(state, EPD_ONCE_SHORT, event->code))
            tell_short(device, state, event, needed);
    } else if (event->count > wanted && !takes_any_length(event->op)) {
        if (epd_first_time(state, EPD_ONCE_EXTRA, event->code))
            tell_extra(device, state, event, wanted);
    }
    state->last_was_short = event->count == 0 && wanted > 0;
}
