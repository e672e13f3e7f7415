/* Commands and registers in words. */
#ifndef DESCRIBE_DESCRIBE_H
#define DESCRIBE_DESCRIBE_H

#include "epdemu.h"

typedef struct {
    char text[240];
} description;

/* "Driver output control", also for a cascade's second chip; "Unknown command" if it is. */
description describe_name(const epd_panel *panel, uint8_t code);

/* The decoded fields: "296 gates, scanned upwards". `bytes` holds the first 256 of `count` at
 * most, and may be NULL for a RAM write. */
description describe_fields(const epd_panel *panel, uint8_t code, const uint8_t *bytes,
                            uint64_t count);

#endif
