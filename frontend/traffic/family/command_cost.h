/* How surprising a command or a byte is in an SSD16xx driver's traffic, in bits. These are
 * estimates from the datasheets' reserved bits and the commands that every driver needs. */
#ifndef TRAFFIC_FAMILY_COMMAND_COST_H
#define TRAFFIC_FAMILY_COMMAND_COST_H

#include "traffic/family/family.h"

enum { MOST_PARAMETERS = 12 };

int code_cost(const family_command *command, epd_op previous);
int length_cost(const family_command *command, size_t length);

/* Of the `length` parameters at `bytes`. */
int parameters_cost(const family_command *command, const uint8_t *bytes, size_t length);

/* Of a byte of picture or LUT data, which mostly repeats or is plain white or black. */
static inline int bulk_cost(uint8_t previous, uint8_t byte) {
    return byte == previous ? 2 : byte == 0x00 || byte == 0xff ? 5 : 8;
}

#endif
