/* Seeded traffic, and a way to tell whether two devices came out the same. */
#ifndef TESTS_SUPPORT_TRAFFIC_H
#define TESTS_SUPPORT_TRAFFIC_H

#include "epdemu.h"

typedef struct {
    uint8_t code, bytes[256];
    int count;
} traffic_command;

/* Mostly the chip's own commands, with too few, enough or too many bytes. Never deep sleep. */
traffic_command traffic_next(const epd_chip *chip, uint64_t *seed);

/* Sends `count` such commands, and waits after each. */
void traffic_play(epd_device *device, uint64_t seed, int count);

/* The state file, which the caller frees. */
uint8_t *traffic_save(const epd_device *device, size_t *size);

/* Mends the checksum that ends a state file or an OTP image. */
void traffic_seal(uint8_t *bytes, size_t size);

bool traffic_same_state(const epd_device *first, const epd_device *second);

#endif
