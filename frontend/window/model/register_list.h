/* A device's registers, in the order in which they are shown. */
#ifndef WINDOW_MODEL_REGISTER_LIST_H
#define WINDOW_MODEL_REGISTER_LIST_H

#include "epdemu.h"

typedef struct {
    const uint8_t *bytes;
    uint8_t code, count;
    bool changed; /* from its reset value */
    int chip;
    epd_op op;
} register_row;

enum { MOST_REGISTER_ROWS = 2 * EPD_COMMAND_CODES };

/* Returns how many it filled. */
int list_registers(const epd_device *device, register_row rows[MOST_REGISTER_ROWS]);

#endif
