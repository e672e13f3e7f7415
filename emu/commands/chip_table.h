/* Looks a chip's commands up by what they do. */
#ifndef EPD_COMMANDS_CHIP_TABLE_H
#define EPD_COMMANDS_CHIP_TABLE_H

#include "epdemu.h"

/* A command that the chip lacks has no parameters. */
static inline epd_command_info epd_op_info(const epd_chip *chip, epd_op op) {
    int code = epd_op_code(chip, op);
    return code < 0 ? (epd_command_info){0} : chip->commands[code];
}

static inline int epd_op_parameters(const epd_chip *chip, epd_op op) {
    return epd_op_info(chip, op).parameters;
}

#endif
