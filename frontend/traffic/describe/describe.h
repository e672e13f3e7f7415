/* Commands and registers in words. */
#ifndef TRAFFIC_DESCRIBE_DESCRIBE_H
#define TRAFFIC_DESCRIBE_DESCRIBE_H

#include "epdemu.h"

enum { DESCRIBED_BYTES = 256 };

typedef struct {
    char text[240];
} description;

/* What `code` does on this panel, also where it addresses a cascade's second chip. */
epd_op describe_op(const epd_panel *panel, uint8_t code);

/* "Driver output control", also for a cascade's second chip; "Unknown command" if it is. */
description describe_name(const epd_panel *panel, uint8_t code);

/* The decoded fields: "296 gates, scanned upwards". `bytes` holds the first 256 of `count` at
 * most, and may be NULL for a RAM write. For a read they are the chip's answer. */
description describe_fields(const epd_panel *panel, uint8_t code, const uint8_t *bytes,
                            uint64_t count);

#endif
