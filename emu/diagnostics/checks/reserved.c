/* Parameters that the datasheet does not list: reserved-bits, and voltage-range for a voltage. */
#include <string.h>

#include "diagnostics/checks.h"

/* Bits of 0x3C that the SSD1680 and SSD1681 have. Vendors send them to every chip. */
enum { BORDER_BITS_OF_SIBLINGS = 0x0c };

/* Undocumented values in the drivers of Waveshare, GxEPD2, Adafruit and Pimoroni, which work. */
static const struct {
    epd_op op;
    int index;
    uint8_t value;
} shipped[] = {
    {EPD_OP_VCOM, 0, 0x26},       {EPD_OP_VCOM, 0, 0x36},       {EPD_OP_VCOM, 0, 0x55},
    {EPD_OP_DEEP_SLEEP, 0, 0x01}, {EPD_OP_DEEP_SLEEP, 0, 0x11}, {EPD_OP_END_OPTION, 0, 0x07},
    {EPD_OP_SOFT_START, 4, 0xc0},
};

static bool is_shipped(epd_op op, int index, uint8_t byte) {
    for (size_t entry = 0; entry < sizeof shipped / sizeof *shipped; entry++)
        if (shipped[entry].op == op && shipped[entry].index == index &&
            shipped[entry].value == byte)
            return true;
    return false;
}

/* The documented value that the fewest changed bits lead to, or for a code the closest in size. */
static unsigned nearest_documented(const epd_chip *chip, epd_op op, int index, uint8_t byte,
                                   bool is_code) {
    unsigned nearest = 0;
    int least = INT16_MAX;
    for (int value = 0; value <= UINT8_MAX; value++) {
        int distance = is_code ? epd_greater(value - byte, byte - value) : 0;
        for (int bits = value ^ byte; !is_code && bits; bits >>= 1)
            distance += bits & 1;
        bool wakes = op == EPD_OP_DEEP_SLEEP && !epd_sleep_mode(chip, (uint8_t)value);
        if (distance < least && !wakes &&
            epd_parameter_is_documented(chip, op, index, (uint8_t)value)) {
            least = distance;
            nearest = (unsigned)value;
        }
    }
    return nearest;
}

static void tell_parameter(const epd_device *device, epd_diagnostics *state, const epd_event *event,
                           int index, epd_severity severity) {
    const epd_chip *chip = &device->panel.chip;
    uint8_t byte = event->bytes[index];
    bool is_voltage = epd_op_sets_voltage(event->op);
    bool is_code = is_voltage || !strchr(epd_documented_values(chip, event->op, index), 'x');
    epd_finding finding = epd_finding_at(is_voltage ? RULE_VOLTAGE_RANGE : RULE_RESERVED_BITS,
                                         severity, epd_place_of(event));
    epd_say(&finding, "byte %d of %s is %02X, which %s %s's datasheet, so what %s is not known",
            index + 1, epd_command_phrase(event->code, event->op).text, byte,
            is_code ? "is not a code in the" : "changes bits that are fixed in the", chip->name,
            is_voltage ? "voltage it gives" : "a real chip does");
    epd_advise(&finding, "Send %02X, the nearest value that it lists.%s",
               nearest_documented(chip, event->op, index, byte, is_code),
               severity == EPD_NOTE ? " Working drivers do send this one." : "");
    epd_tell(device, state, &finding);
}

/* Each command is told once as a note and once as a warning. */
void epd_watch_reserved(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END || !event->bytes || event->op == EPD_OP_WRITE_LUT)
        return;
    const epd_chip *chip = &device->panel.chip;
    if (epd_op_sets_voltage(event->op) && state->told[event->code] >> EPD_ONCE_RANGE & 1)
        return;
    int parameters = epd_look_up_code(chip, device->panel.chips, event->code).parameters;
    for (int index = 0; index < parameters && (uint64_t)index < event->count; index++) {
        uint8_t byte =
            event->bytes[index] & ~(event->op == EPD_OP_BORDER ? BORDER_BITS_OF_SIBLINGS : 0);
        /* Drivers switch a level that they do not use off with 00. drive.c sees if it is used. */
        bool unused_level = event->op == EPD_OP_SOURCE_VOLTAGE && index > 0 && byte == 0;
        if (unused_level || epd_parameter_is_documented(chip, event->op, index, byte))
            continue;
        bool known = is_shipped(event->op, index, byte);
        if (epd_first_time(state, known ? EPD_ONCE_SHIPPED : EPD_ONCE_RESERVED, event->code))
            tell_parameter(device, state, event, index, known ? EPD_NOTE : EPD_WARNING);
    }
}

void epd_judge_frame_rates(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    const epd_chip *chip = &device->panel.chip;
    if (display->update->lut_source != EPD_LUT_WRITTEN || state->foreign_lut.open)
        return;
    for (int group = 0; group < display->waveform->groups; group++) {
        int code = epd_lut_frame_rate_code(chip->lut_layout, device->lut, group);
        if (code < 0 || !epd_waveform_uses_group(display->waveform, group) ||
            epd_frame_rate_is_documented(chip, code) ||
            !epd_first_time(state, EPD_ONCE_RESERVED,
                            (uint8_t)epd_code_for(device, 0, EPD_OP_WRITE_LUT)))
            continue;
        epd_finding finding =
            epd_finding_at(RULE_RESERVED_BITS, EPD_WARNING,
                           epd_place_of_op(device, EPD_OP_WRITE_LUT, display->place));
        epd_say(&finding,
                "the LUT has frame-rate code %X, which the %s's datasheet does not list, so its "
                "frames of %s are a guess",
                (unsigned)code, chip->name,
                epd_time_phrase(display->waveform->frame_time[group]).text);
        epd_advise(&finding, "Choose a code from the datasheet's table: 2 is 50 Hz.");
        epd_tell(device, state, &finding);
    }
}
