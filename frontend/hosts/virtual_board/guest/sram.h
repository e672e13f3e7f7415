/* The SPI SRAM (Microchip 23K256 and its kin) in which Adafruit's boards keep the frame buffer, on
 * the panel's bus. It has 16-bit addresses and is always in sequential mode. A guest runs a copy
 * of it, as asking epdemu for each byte would be slow. */
#ifndef EPDEMU_SRAM_H
#define EPDEMU_SRAM_H

#include <stdbool.h>
#include <stdint.h>

enum {
    SRAM_WRITE_STATUS = 0x01,
    SRAM_WRITE = 0x02,
    SRAM_READ = 0x03,
    SRAM_READ_STATUS = 0x05,
    SRAM_RESET_MODE = 0xff,
    SRAM_HEADER_BYTES = 3, /* the command and the address */
    SRAM_SIZE = 65536
};

typedef struct {
    uint8_t bytes[SRAM_SIZE];
    uint8_t command, status, in, out;
    uint16_t address;
    uint64_t bits; /* since it was selected */
} spi_sram;

static inline bool sram_knows(uint8_t command) {
    return command == SRAM_WRITE_STATUS || command == SRAM_WRITE || command == SRAM_READ ||
           command == SRAM_READ_STATUS || command == SRAM_RESET_MODE;
}

static inline void sram_select(spi_sram *memory) {
    memory->bits = 0;
    memory->out = 0;
}

static inline void sram_take_byte(spi_sram *memory, uint64_t count) {
    if (count == 1)
        memory->command = memory->in;
    else if (memory->command == SRAM_WRITE_STATUS)
        memory->status = memory->in;
    else if (count <= SRAM_HEADER_BYTES)
        memory->address = (uint16_t)(memory->address << 8 | memory->in);
    else if (memory->command == SRAM_WRITE)
        memory->bytes[memory->address++] = memory->in;

    if (memory->command == SRAM_READ && count >= SRAM_HEADER_BYTES)
        memory->out = memory->bytes[memory->address++];
    if (memory->command == SRAM_READ_STATUS)
        memory->out = memory->status;
}

/* One clock: takes a bit and returns the one that was on its output. */
static inline bool sram_clock(spi_sram *memory, bool bit) {
    bool level = memory->out >> 7;
    memory->out = (uint8_t)(memory->out << 1);
    memory->in = (uint8_t)(memory->in << 1 | bit);
    if (++memory->bits % 8 == 0)
        sram_take_byte(memory, memory->bits / 8);
    return level;
}

static inline uint8_t sram_transfer(spi_sram *memory, uint8_t byte) {
    uint8_t answer = memory->out;
    memory->in = byte;
    memory->out = 0;
    memory->bits += 8;
    sram_take_byte(memory, memory->bits / 8);
    return answer;
}

#endif
