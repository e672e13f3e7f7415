/* Looks a chip's commands up by what they do. */
#ifndef EPD_COMMANDS_CHIP_TABLE_H
#define EPD_COMMANDS_CHIP_TABLE_H

#include "epdemu.h"

enum { EPD_MAX_SOURCES = 2048, EPD_MAX_GATES = 2048 };
enum { EPD_PING_PONG_BIT = 0x40, EPD_SPARE_VCOM_BIT = 0x80 }; /* in the display option */

/* Whether the command sets the entry mode, the window or the counters. */
bool epd_op_addresses_ram(epd_op op);

/* Looks for `byte` in the text of an epd_documented_parameter. -1 if the text is malformed. */
int epd_values_hold(const char *values, uint8_t byte);

/* A field of `bits` bits in one or two bytes, low byte first. */
static inline int epd_field(const uint8_t *bytes, int bits) {
    return (bytes[0] | (bits > 8 ? bytes[1] << 8 : 0)) & ((1 << bits) - 1);
}

/* A command that the chip lacks has no parameters. */
static inline epd_command_info epd_op_info(const epd_chip *chip, epd_op op) {
    int code = epd_op_code(chip, op);
    return code < 0 ? (epd_command_info){0} : chip->commands[code];
}

static inline int epd_op_parameters(const epd_chip *chip, epd_op op) {
    return epd_op_info(chip, op).parameters;
}

#endif
