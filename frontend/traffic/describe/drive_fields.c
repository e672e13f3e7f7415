/* Commands that set what reaches the glass: gates, voltages, frame time, LUT and border. */
#include <inttypes.h>

#include "support/text.h"
#include "traffic/describe/fields.h"

static void driver_output(command_fields *command) {
    const epd_chip *chip = command->chip;
    size_t size = y_size(command);
    int order = epd_scan_order(chip, command->bytes);
    if (command->count >= size)
        add_field(command, "%d gates", y_at(command, 0) + 1);
    if (command->count <= size)
        return;
    add_field(command, "%s",
              order & EPD_SCAN_TB ? "scanned down to G0 (TB)" : "scanned up from G0");
    if (order & EPD_SCAN_SM)
        add_field(command, "even gates before odd (SM)");
    if (order & EPD_SCAN_GD)
        add_field(command, "G1 first (GD)");
}

static void gate_start(command_fields *command) {
    add_field(command, "scan starts at G%d", y_at(command, 0));
}

static void gate_control(command_fields *command) {
    static const char *const settings[] = {"gates scanned", "all gates off", "gates inverted",
                                           "all gates on"};
    add_field(command, "%s", settings[command->bytes[0] >> 4 & 3]);
}

static void non_overlap(command_fields *command) {
    add_field(command, "%d clocks", 2 * (command->bytes[0] & 0x0f));
}

static void gate_voltage(command_fields *command) {
    add_field(command, "VGH %g V", epd_vgh_volts(command->chip, command->bytes[0]));
}

static void source_voltage(command_fields *command) {
    const epd_chip *chip = command->chip;
    const uint8_t *codes = command->bytes;
    if (chip->single_source_voltage) {
        add_field(command, "VSH %g V, VSL %g V", epd_vsh_volts(chip, codes[0]),
                  epd_vsl_volts(chip, codes[0]));
        return;
    }
    add_field(command, "VSH1 %g V", epd_vsh_volts(chip, codes[0]));
    if (command->count >= 2)
        add_field(command, "VSH2 %g V", epd_vsh_volts(chip, codes[1]));
    if (command->count >= 3)
        add_field(command, "VSL %g V", epd_vsl_volts(chip, codes[2]));
}

/* Adding 0.0 turns a negative zero into one that prints without its sign. */
static void vcom(command_fields *command) {
    add_field(command, "VCOM %g V", epd_vcom_volts(command->chip, command->bytes[0]) + 0.0);
}

static void soft_start(command_fields *command) {
    enum { BOOSTER_PHASES = 3 };
    const uint8_t *bytes = command->bytes;
    int code = epd_op_code(command->chip, EPD_OP_SOFT_START);
    if (command->chip->commands[code].parameters > BOOSTER_PHASES + 1) {
        /* The five-byte form is documented only as whole settings. */
        if (command->count > BOOSTER_PHASES + 1)
            add_field(command, "inrush current setting %02x", bytes[BOOSTER_PHASES + 1]);
        return;
    }
    for (size_t phase = 0; phase < BOOSTER_PHASES && phase < command->count; phase++) {
        int strength = (bytes[phase] >> 4 & 7) + 1;
        if (command->count > BOOSTER_PHASES)
            add_field(command, "strength %d for %d ms", strength,
                      10 * ((bytes[BOOSTER_PHASES] >> (2 * phase) & 3) + 1));
        else
            add_field(command, "strength %d", strength);
    }
}

static void dummy_lines(command_fields *command) {
    add_field(command, "%d dummy lines a frame", command->bytes[0] & 0x7f);
}

static void line_width(command_fields *command) {
    add_field(command, "%d us a line", command->chip->line_us[command->bytes[0] & 0x0f]);
}

static int groups_in_use(const epd_waveform *waveform) {
    int used = 0;
    for (int index = 0; index < waveform->groups; index++)
        used += epd_waveform_uses_group(waveform, index);
    return used;
}

static void lut_in_mode(command_fields *command, int mode, const char *label) {
    const epd_chip *chip = command->chip;
    size_t size = epd_lut_size(chip->lut_layout);
    epd_waveform waveform;
    epd_waveform_decode(chip, command->bytes, command->count < size ? command->count : size, mode,
                        chip->gates, &waveform);
    int groups = groups_in_use(&waveform);
    uint64_t frames = epd_waveform_frames(&waveform);
    add_field(command, "%s%" PRIu64 " frame%s in %d group%s", label, frames, text_plural(frames),
              groups, text_plural((uint64_t)groups));
    /* Where other commands set the frame time, the LUT alone has no duration. */
    if (frames > 0 && epd_op_code(chip, EPD_OP_LINE_WIDTH) < 0)
        add_field(command, "%s", text_duration(epd_waveform_duration(&waveform)).text);
}

static void lut(command_fields *command) {
    epd_lut_layout layout = command->chip->lut_layout;
    if (epd_lut_groups(layout, 1) == epd_lut_groups(layout, 2)) {
        lut_in_mode(command, 1, "");
    } else {
        lut_in_mode(command, 1, "as mode 1: ");
        lut_in_mode(command, 2, "as mode 2: ");
    }
}

static void border(command_fields *command) {
    static const char *const levels[] = {"VSS", "VSH1", "VSL", "VSH2"};
    epd_border_setting setting = epd_decode_border(command->chip, command->bytes[0]);
    switch (setting.kind) {
    case EPD_BORDER_FOLLOWS_ROW:
        add_field(command, "follows LUT%d%s", setting.row,
                  setting.vcom_for_vsh2 ? " but for its red phases" : "");
        break;
    case EPD_BORDER_FIXED:
        add_field(command, "held at %s", levels[setting.level]);
        break;
    case EPD_BORDER_VCOM:
        add_field(command, "follows VCOM");
        break;
    default:
        add_field(command, "floating");
    }
}

static void end_option(command_fields *command) {
    enum { NORMAL = 0x22, KEEP_SOURCES = 0x07 };
    uint8_t setting = command->bytes[0];
    add_field(command, "%s",
              setting == NORMAL         ? "normal"
              : setting == KEEP_SOURCES ? "sources keep their level until power off"
                                        : "undocumented value");
}

field_describer *drive_describer(epd_op op) {
    static field_describer *const describers[EPD_OP_COUNT] = {
        [EPD_OP_DRIVER_OUTPUT] = driver_output,
        [EPD_OP_GATE_START] = gate_start,
        [EPD_OP_GATE_CONTROL] = gate_control,
        [EPD_OP_NON_OVERLAP] = non_overlap,
        [EPD_OP_GATE_VOLTAGE] = gate_voltage,
        [EPD_OP_SOURCE_VOLTAGE] = source_voltage,
        [EPD_OP_VCOM] = vcom,
        [EPD_OP_SOFT_START] = soft_start,
        [EPD_OP_DUMMY_LINES] = dummy_lines,
        [EPD_OP_LINE_WIDTH] = line_width,
        [EPD_OP_WRITE_LUT] = lut,
        [EPD_OP_READ_LUT] = lut,
        [EPD_OP_BORDER] = border,
        [EPD_OP_END_OPTION] = end_option,
    };
    return describers[op];
}
