/* The parameters whose bits differ between chips, decoded for the core and its front ends alike. */
#include "commands/chip_table.h"

/* The sheets leave 02 undefined. We guess that it acts as 01, which loses less. */
int epd_sleep_mode(const epd_chip *chip, uint8_t setting) {
    setting &= chip->deep_sleep_modes == 2 ? 3 : 1;
    return setting == 3 ? 2 : setting != 0;
}

int epd_gates_scanned(const epd_chip *chip, const uint8_t *driver_output) {
    int gates = 1 + epd_field(driver_output, chip->y_bits);
    return gates < chip->gates ? gates : chip->gates;
}

/* The bits follow the number of gates, which the smallest chips keep in one byte. */
int epd_scan_order(const epd_chip *chip, const uint8_t *driver_output) {
    bool short_form = chip->y_bits <= 8 && epd_op_parameters(chip, EPD_OP_DRIVER_OUTPUT) == 2;
    return driver_output[short_form ? 1 : 2] & (EPD_SCAN_TB | EPD_SCAN_SM | EPD_SCAN_GD);
}

int epd_parameters_needed(epd_code_meaning command, uint8_t first) {
    static const int by_form[] = {1, 2, 3, 1}; /* pointer; and one byte; and two; address alone */
    bool shorter = command.op == EPD_OP_WRITE_SENSOR && by_form[first >> 6] < command.parameters;
    return shorter ? by_form[first >> 6] : command.parameters;
}

static epd_plane_option plane_option(bool bypassed, bool flipped) {
    return (epd_plane_option){bypassed ? 0 : 0xff, flipped ? 0xff : 0};
}

epd_plane_option epd_decode_plane_option(const epd_chip *chip, uint8_t setting, epd_plane plane) {
    bool old = plane == EPD_PLANE_RED;
    if (chip->options_format == EPD_OPTIONS_OLD_BYPASS) {
        bool bypassed = old && setting & 0x80;
        return plane_option(bypassed, bypassed && setting & 0x10);
    }
    if (chip->options_format == EPD_OPTIONS_BOTH_BYPASS) {
        int bits = setting >> old;
        return plane_option(bits & 0x40, bits & (bits & 0x40 ? 0x10 : 0x04));
    }
    int nibble = old ? setting >> 4 : setting;
    return plane_option(nibble & 0x04, nibble & 0x08);
}

epd_border_setting epd_decode_border(const epd_chip *chip, uint8_t setting) {
    epd_border_setting border = {
        .kind = (epd_border_kind)(setting >> 6),
        .row = setting & 3,
        .vcom_for_vss = chip->border_vss_is_vcom,
        .vcom_for_vsh2 = chip->border_has_red_bit && !(setting & 0x04),
        .level = (epd_level)(setting >> 4 & 3),
    };
    if (chip->border_format == EPD_BORDER_BY_FIX_BIT && !(setting & 0x40))
        border.kind = EPD_BORDER_FOLLOWS_ROW;
    else if (chip->border_format == EPD_BORDER_BY_FIX_BIT)
        border.kind = border.level == EPD_VSH2 ? EPD_BORDER_FLOATING : EPD_BORDER_FIXED;
    return border;
}
