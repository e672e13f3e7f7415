#include "support/traffic.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "support/rig.h"

traffic_command traffic_next(const epd_chip *chip, uint64_t *seed) {
    static const uint8_t common[] = {0x20, 0x20, 0x22, 0x24, 0x26, 0x27, 0x32};
    traffic_command command = {.code = common[rig_random(seed, sizeof common)]};
    while (rig_random(seed, 3) == 0 || command.code == 0x10) {
        do
            command.code = (uint8_t)rig_random(seed, 256);
        while (!chip->commands[command.code].op && rig_random(seed, 20));
    }
    command.count = chip->commands[command.code].parameters;
    if (command.count == 0 || rig_random(seed, 8) == 0)
        command.count = (int)rig_random(seed, command.code == 0x20 ? 1 : 40);
    /* Small numbers keep windows within the RAM, and LUTs short. */
    uint32_t limit = command.code == 0x22 || rig_random(seed, 2) ? 256 : 4;
    for (int index = 0; index < command.count; index++)
        command.bytes[index] = (uint8_t)rig_random(seed, limit);
    /* Rows that each repeat thousands of times, out of step, take seconds to fold. */
    for (int index = 0;
         command.code == 0x32 && chip->lut_layout == EPD_LUT_227 && index < command.count; index++)
        command.bytes[index] &= index % 7 == 0 || index % 7 > 4 ? 0x03 : 0xff;
    if (command.code == 0x22 && rig_random(seed, 4))
        command.bytes[0] |= 0xc4;
    return command;
}

void traffic_play(epd_device *device, uint64_t seed, int count) {
    while (count-- > 0) {
        traffic_command command = traffic_next(rig_chip(device), &seed);
        rig_write(device, command.code, command.bytes, (size_t)command.count);
        epd_wait(device);
    }
}

uint8_t *traffic_save(const epd_device *device, size_t *size) {
    *size = epd_state_save(device, NULL, 0);
    uint8_t *bytes = malloc(*size + 1);
    if (!bytes || *size == 0 || epd_state_save(device, bytes, *size) != *size)
        abort();
    return bytes;
}

void traffic_seal(uint8_t *bytes, size_t size) {
    uLong crc = crc32(0, bytes, (uInt)size - 4);
    for (size_t index = 0; index < 4; index++)
        bytes[size - 4 + index] = (uint8_t)(crc >> 8 * index);
}

bool traffic_same_state(const epd_device *first, const epd_device *second) {
    size_t first_size, second_size;
    uint8_t *first_bytes = traffic_save(first, &first_size);
    uint8_t *second_bytes = traffic_save(second, &second_size);
    bool same = first_size == second_size && memcmp(first_bytes, second_bytes, first_size) == 0;
    free(first_bytes);
    free(second_bytes);
    return same;
}
