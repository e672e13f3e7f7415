#ifndef SUPPORT_LITTLE_ENDIAN_H
#define SUPPORT_LITTLE_ENDIAN_H

#include <stdint.h>
#include <string.h>

/* `size` is 8 at most. */
static inline uint64_t little_endian(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    memcpy(&number, bytes, size);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    number = __builtin_bswap64(number);
#endif
    return number;
}

static inline double little_endian_double(const uint8_t *bytes) {
    uint64_t bits = little_endian(bytes, sizeof bits);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

#endif
