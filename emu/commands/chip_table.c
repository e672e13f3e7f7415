#include "commands/chip_table.h"

int epd_op_code(const epd_chip *chip, epd_op op) {
    for (int code = 0; op != EPD_OP_UNKNOWN && code < EPD_COMMAND_CODES; code++)
        if (chip->commands[code].op == op)
            return code;
    return -1;
}

bool epd_op_reads(epd_op op) {
    switch (op) {
    case EPD_OP_READ_INITIAL_CODE:
    case EPD_OP_READ_TEMPERATURE:
    case EPD_OP_READ_RAM:
    case EPD_OP_READ_DISPLAY_OPTION:
    case EPD_OP_READ_USER_ID:
    case EPD_OP_READ_STATUS:
    case EPD_OP_READ_LUT:
    case EPD_OP_READ_CRC:
    case EPD_OP_READ_REVISION:
        return true;
    default:
        return false;
    }
}

bool epd_op_writes_ram(epd_op op) {
    return op == EPD_OP_WRITE_BW || op == EPD_OP_WRITE_RED;
}

bool epd_op_addresses_ram(epd_op op) {
    return op == EPD_OP_ENTRY_MODE || op == EPD_OP_WINDOW_X || op == EPD_OP_WINDOW_Y ||
           op == EPD_OP_COUNTER_X || op == EPD_OP_COUNTER_Y;
}

bool epd_op_addresses_one_chip(epd_op op) {
    return epd_op_writes_ram(op) || epd_op_addresses_ram(op);
}

epd_code_meaning epd_look_up_code(const epd_chip *chip, int chips, uint8_t code) {
    const epd_command_info *own = &chip->commands[code];
    const epd_command_info *plain = &chip->commands[code & ~EPD_SECOND_CHIP_BIT];
    if (chips < 2)
        return (epd_code_meaning){own->op, own->parameters, EPD_FIRST_CHIP};
    if (!epd_op_addresses_one_chip(plain->op))
        return (epd_code_meaning){own->op, own->parameters, EPD_FIRST_CHIP | EPD_SECOND_CHIP};
    return (epd_code_meaning){plain->op, plain->parameters,
                              code & EPD_SECOND_CHIP_BIT ? EPD_SECOND_CHIP : EPD_FIRST_CHIP};
}
