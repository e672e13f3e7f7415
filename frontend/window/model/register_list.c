#include "window/model/register_list.h"

#include <string.h>

static bool holds_a_setting(const epd_command_info *info) {
    return info->parameters && info->parameters <= EPD_REGISTER_SIZE && !epd_op_reads(info->op) &&
           info->op != EPD_OP_WRITE_LUT && info->op != EPD_OP_FILL_BW &&
           info->op != EPD_OP_FILL_RED;
}

/* A cascade's second chip is listed where it differs from the first. */
static int add_register(const epd_device *device, int code, register_row *rows) {
    const epd_panel *panel = epd_device_panel(device);
    const epd_command_info *info = &panel->chip.commands[code];
    int count = 0;
    for (int chip = 0; chip < panel->chips && holds_a_setting(info); chip++) {
        const uint8_t *bytes = epd_register(device, chip, info->op);
        if (!chip || memcmp(bytes, rows[0].bytes, info->parameters) != 0)
            rows[count++] = (register_row){bytes,
                                           code | chip * EPD_SECOND_CHIP_BIT,
                                           info->parameters,
                                           memcmp(bytes, info->reset, info->parameters) != 0,
                                           chip,
                                           info->op};
    }
    return count;
}

/* Those that shape the picture come first, and the rest follow by code. */
int list_registers(const epd_device *device, register_row rows[MOST_REGISTER_ROWS]) {
    static const epd_op leading[] = {
        EPD_OP_DRIVER_OUTPUT, EPD_OP_ENTRY_MODE,     EPD_OP_WINDOW_X,
        EPD_OP_WINDOW_Y,      EPD_OP_UPDATE_OPTIONS, EPD_OP_UPDATE_SEQUENCE,
        EPD_OP_BORDER,        EPD_OP_GATE_VOLTAGE,   EPD_OP_SOURCE_VOLTAGE,
        EPD_OP_VCOM,          EPD_OP_END_OPTION,     EPD_OP_DISPLAY_OPTION};
    bool listed[EPD_COMMAND_CODES] = {false};
    int count = 0;
    for (size_t i = 0; i < sizeof leading / sizeof leading[0]; i++) {
        int code = epd_op_code(&epd_device_panel(device)->chip, leading[i]);
        if (code >= 0) {
            count += add_register(device, code, rows + count);
            listed[code] = true;
        }
    }
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        if (!listed[code])
            count += add_register(device, code, rows + count);
    return count;
}
