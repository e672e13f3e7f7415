#ifndef SUPPORT_LITTLE_ENDIAN_H
#define SUPPORT_LITTLE_ENDIAN_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* `size` is 8 at most. */
static inline uint64_t little_endian(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    memcpy(&number, bytes, size);
    return le64toh(number);
}

static inline double little_endian_double(const uint8_t *bytes) {
    uint64_t bits = little_endian(bytes, sizeof bits);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

#endif
