/* Commands that steer updates, power, temperature, detection and the OTP. */
#include <stdio.h>

#include "traffic/describe/fields.h"

static void update_sequence(command_fields *command) {
    uint8_t sequence = command->bytes[0];
    int mode = sequence & EPD_SEQUENCE_MODE_2 ? 2 : 1;
    bool has_modes = !command->chip->single_display_mode;
    if (sequence & EPD_SEQUENCE_CLOCK_ON)
        add_field(command, "clock on");
    if (sequence & EPD_SEQUENCE_ANALOG_ON)
        add_field(command, "analog on");
    if (sequence & EPD_SEQUENCE_LOAD_TEMPERATURE && !command->chip->lacks_sensor)
        add_field(command, "load temperature");
    if ((sequence & EPD_SEQUENCE_LOAD_LUT) && has_modes && !(sequence & EPD_SEQUENCE_DISPLAY))
        add_field(command, "load LUT for mode %d", mode);
    else if (sequence & EPD_SEQUENCE_LOAD_LUT)
        add_field(command, "load LUT");
    if ((sequence & EPD_SEQUENCE_DISPLAY) && has_modes)
        add_field(command, "display mode %d", mode);
    else if (sequence & EPD_SEQUENCE_DISPLAY)
        add_field(command, "display");
    if (sequence & EPD_SEQUENCE_ANALOG_OFF)
        add_field(command, "analog off");
    if (sequence & EPD_SEQUENCE_CLOCK_OFF)
        add_field(command, "clock off");
    if (!(sequence & ~EPD_SEQUENCE_MODE_2))
        add_field(command, "no stage");
}

static const char *plane_option(const command_fields *command, epd_plane plane) {
    epd_plane_option option = epd_decode_plane_option(command->chip, command->bytes[0], plane);
    if (option.keep)
        return option.flip ? "inverted" : "normal";
    return option.flip ? "bypassed as 1" : "bypassed as 0";
}

static void update_options(command_fields *command) {
    const epd_chip *chip = command->chip;
    const uint8_t *bytes = command->bytes;
    add_field(command, "%s RAM %s", epd_op_code(chip, EPD_OP_WRITE_RED) < 0 ? "old" : "red",
              plane_option(command, EPD_PLANE_RED));
    add_field(command, "black/white RAM %s", plane_option(command, EPD_PLANE_BW));
    if (command->count < 2)
        return;
    if (chip->source_mode_count > 0) {
        epd_source_mode mode = chip->source_modes[bytes[1] * chip->source_mode_count >> 8];
        add_field(command, "%d sources from S%d", mode.sources, mode.first_source);
    }
    if (chip->cascades && (bytes[1] & 0x10))
        add_field(command, "cascade");
}

static void deep_sleep(command_fields *command) {
    int mode = epd_sleep_mode(command->chip, command->bytes[0]);
    add_field(command, "%s",
              mode == 0   ? "stays awake"
              : mode == 1 ? "mode 1, RAM kept"
                          : "mode 2, RAM lost");
}

static void select_sensor(command_fields *command) {
    add_field(command, "%s sensor", command->bytes[0] & 0x80 ? "internal" : "external");
}

static void temperature(command_fields *command) {
    int whole = command->bytes[0] < 0x80 ? command->bytes[0] : command->bytes[0] - 0x100;
    int sixteenths = command->chip->temperature_bits > 8 ? command->bytes[1] >> 4 : 0;
    add_field(command, "%.7g degrees C", whole + sixteenths / 16.0);
}

static void write_sensor(command_fields *command) {
    const uint8_t *bytes = command->bytes;
    int form = bytes[0] >> 6;
    if (form == 3) {
        add_field(command, "sends the address alone");
        return;
    }
    add_field(command, "pointer %d", bytes[0] & 0x3f);
    for (size_t index = 1; index <= (size_t)form && index < command->count; index++)
        add_field(command, "parameter %02x", bytes[index]);
}

static void detect_hv(command_fields *command) {
    uint8_t setting = command->bytes[0];
    if ((setting & 7) == 0)
        add_field(command, "one try");
    else
        add_field(command, "up to %d tries, %d ms apart", setting & 7,
                  10 * ((setting >> 4 & 7) + 1));
}

static void detect_vci(command_fields *command) {
    add_field(command, "level %.1f V", 1.9 + 0.1 * (command->bytes[0] & 7));
}

static void sense_duration(command_fields *command) {
    add_field(command, "%d s", (command->bytes[0] & 0x0f) + 1);
}

static void status(command_fields *command) {
    uint8_t bits = command->bytes[0];
    add_field(command, "%s", bits & 0x20 ? "HV not ready" : "HV ready");
    add_field(command, "%s", bits & 0x10 ? "VCI low" : "VCI normal");
    add_field(command, "%s", bits & 0x04 ? "busy" : "idle");
    add_field(command, "chip ID %d", bits & 3);
}

static void revision(command_fields *command) {
    add_field(command, "revision %02x", command->bytes[0]);
}

/* `option` is the display option from its second byte on, of which `count` bytes are known. */
static void add_set_modes(command_fields *command, const uint8_t *option, size_t count) {
    size_t ping_pong = (size_t)command->chip->ping_pong_byte - 1;
    int mode_2_sets = 0;
    for (int set = 0; set < command->chip->otp_sets; set++)
        mode_2_sets += option[set / 8] >> (set % 8) & 1;
    if (command->chip->single_display_mode || count == 0)
        return;
    add_field(command, "%d OTP sets for mode 2", mode_2_sets);
    if (count > ping_pong)
        add_field(command, "ping-pong %s", option[ping_pong] & 0x40 ? "on" : "off");
}

static void add_vcom_choice(command_fields *command) {
    add_field(command, "%s VCOM", command->bytes[0] & 0x80 ? "spare" : "default");
}

static void display_option(command_fields *command) {
    add_vcom_choice(command);
    add_set_modes(command, command->bytes + 1, command->count - 1);
}

static void read_display_option(command_fields *command) {
    add_vcom_choice(command);
    if (command->count < 2)
        return;
    add_field(command, "VCOM %g V", epd_vcom_volts(command->chip, command->bytes[1]) + 0.0);
    add_set_modes(command, command->bytes + 2, command->count - 2);
}

static void user_id(command_fields *command) {
    char digits[2 * EPD_MAX_USER_ID + 1] = "";
    for (size_t index = 0; index < command->count && 2 * index + 2 < sizeof digits; index++)
        snprintf(digits + 2 * index, 3, "%02x", command->bytes[index]);
    add_field(command, "ID %s", digits);
}

static void program_mode(command_fields *command) {
    add_field(command, "%s programming voltage",
              (command->bytes[0] & 3) == 3 ? "internal" : "external");
}

static void program_automated(command_fields *command) {
    epd_op op = (epd_op)command->chip->commands[command->bytes[0]].op;
    bool programs = op == EPD_OP_PROGRAM_INITIAL_CODE || op == EPD_OP_PROGRAM_PASSWORD ||
                    op == EPD_OP_PROGRAM_VCOM || op == EPD_OP_PROGRAM_WAVEFORMS ||
                    op == EPD_OP_PROGRAM_OPTIONS;
    add_field(command, "%s", programs ? epd_op_title(op) : "no such OTP area");
}

field_describer *control_describer(epd_op op) {
    static field_describer *const describers[EPD_OP_COUNT] = {
        [EPD_OP_UPDATE_SEQUENCE] = update_sequence,
        [EPD_OP_UPDATE_OPTIONS] = update_options,
        [EPD_OP_DEEP_SLEEP] = deep_sleep,
        [EPD_OP_SELECT_SENSOR] = select_sensor,
        [EPD_OP_WRITE_TEMPERATURE] = temperature,
        [EPD_OP_READ_TEMPERATURE] = temperature,
        [EPD_OP_WRITE_SENSOR] = write_sensor,
        [EPD_OP_DETECT_HV] = detect_hv,
        [EPD_OP_DETECT_VCI] = detect_vci,
        [EPD_OP_SENSE_DURATION] = sense_duration,
        [EPD_OP_READ_STATUS] = status,
        [EPD_OP_READ_REVISION] = revision,
        [EPD_OP_DISPLAY_OPTION] = display_option,
        [EPD_OP_READ_DISPLAY_OPTION] = read_display_option,
        [EPD_OP_USER_ID] = user_id,
        [EPD_OP_READ_USER_ID] = user_id,
        [EPD_OP_PROGRAM_MODE] = program_mode,
        [EPD_OP_PROGRAM_AUTOMATED] = program_automated,
    };
    return describers[op];
}
