/* The ESP8266 core's checksum. It is apart from Arduino.h, as sketches have a crc32 of their own.
 */
#ifndef EPDEMU_COREDECLS_H
#define EPDEMU_COREDECLS_H

#include <Arduino.h>

#ifdef __cplusplus
/* CRC-32/MPEG-2. */
inline uint32_t crc32(const void *bytes, size_t count, uint32_t crc = UINT32_MAX) {
    const uint32_t polynomial = 0x04c11db7;
    for (size_t i = 0; i < count; i++) {
        crc ^= uint32_t{static_cast<const uint8_t *>(bytes)[i]} << 24;
        for (int shifts = 0; shifts < 8; shifts++)
            crc = crc << 1 ^ (crc >> 31) * polynomial;
    }
    return crc;
}
#endif

#endif
