/* The start of a Logic 2 channel file, whether exported or inside a .sal. */
#ifndef INPUTS_LOGIC_FORMATS_SALEAE_HEADER_H
#define INPUTS_LOGIC_FORMATS_SALEAE_HEADER_H

#include <stdbool.h>

#include "support/little_endian.h"

enum { SALEAE_HEADER_SIZE = 16, SALEAE_DIGITAL = 0, SALEAE_ANALOG = 1, SALEAE_SAVED_DIGITAL = 100 };

typedef struct {
    bool has_magic;
    unsigned version, type;
} saleae_header;

static inline saleae_header saleae_parse_header(const uint8_t bytes[SALEAE_HEADER_SIZE]) {
    return (saleae_header){memcmp(bytes, "<SALEAE>", 8) == 0, (unsigned)little_endian(bytes + 8, 4),
                           (unsigned)little_endian(bytes + 12, 4)};
}

#endif
