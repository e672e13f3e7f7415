/* The SPI SRAM (Microchip 23K256 and its kin) in which Adafruit's boards keep the frame buffer, on
 * the panel's bus. It has 16-bit addresses and is always in sequential mode. */
#ifndef HOSTS_MICROCONTROLLER_SRAM_H
#define HOSTS_MICROCONTROLLER_SRAM_H

#include "epdemu.h"

enum {
    SRAM_WRITE_STATUS = 0x01,
    SRAM_WRITE = 0x02,
    SRAM_READ = 0x03,
    SRAM_READ_STATUS = 0x05,
    SRAM_RESET_MODE = 0xff,
    SRAM_SIZE = 65536
};

typedef struct {
    uint8_t bytes[SRAM_SIZE];
    uint8_t command, status, in, out;
    uint16_t address;
    uint64_t bits; /* since it was selected */
} spi_sram;

bool sram_knows(uint8_t command);
void sram_select(spi_sram *memory);

/* One clock: takes a bit and returns the one that was on its output. */
bool sram_clock(spi_sram *memory, bool bit);

/* How many more bytes are sure to leave its output low. */
uint32_t sram_silent_bytes(const spi_sram *memory);

#endif
