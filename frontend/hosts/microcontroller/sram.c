#include "hosts/microcontroller/sram.h"

enum { HEADER_BYTES = 3 }; /* the command and the address */

bool sram_knows(uint8_t command) {
    return command == SRAM_WRITE_STATUS || command == SRAM_WRITE || command == SRAM_READ ||
           command == SRAM_READ_STATUS || command == SRAM_RESET_MODE;
}

void sram_select(spi_sram *memory) {
    memory->bits = 0;
    memory->out = 0;
}

static void take_byte(spi_sram *memory, uint64_t count) {
    if (count == 1)
        memory->command = memory->in;
    else if (memory->command == SRAM_WRITE_STATUS)
        memory->status = memory->in;
    else if (count <= HEADER_BYTES)
        memory->address = (uint16_t)(memory->address << 8 | memory->in);
    else if (memory->command == SRAM_WRITE)
        memory->bytes[memory->address++] = memory->in;

    if (memory->command == SRAM_READ && count >= HEADER_BYTES)
        memory->out = memory->bytes[memory->address++];
    if (memory->command == SRAM_READ_STATUS)
        memory->out = memory->status;
}

bool sram_clock(spi_sram *memory, bool bit) {
    bool level = memory->out >> 7;
    memory->out = (uint8_t)(memory->out << 1);
    memory->in = (uint8_t)(memory->in << 1 | bit);
    if (++memory->bits % 8 == 0)
        take_byte(memory, memory->bits / 8);
    return level;
}

uint32_t sram_silent_bytes(const spi_sram *memory) {
    uint64_t count = memory->bits / 8;
    if (count == 0)
        return 1;
    if (memory->command == SRAM_READ)
        return count < HEADER_BYTES ? (uint32_t)(HEADER_BYTES - count) : 0;
    return memory->command == SRAM_READ_STATUS ? 0 : UINT32_MAX;
}
