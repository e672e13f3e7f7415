/* The flash and EEPROM contents of an AVR's ELF file. simavr's own loader trusts its input. */
#ifndef HOSTS_AVR_ELF_IMAGE_H
#define HOSTS_AVR_ELF_IMAGE_H

#include "epdemu.h"

enum { AVR_LARGEST_FLASH = 256 * 1024, AVR_LARGEST_EEPROM = 4096, AVR_LARGEST_ELF = 64 << 20 };

typedef struct {
    uint8_t flash[AVR_LARGEST_FLASH]; /* erased bytes are ff */
    uint8_t eeprom[AVR_LARGEST_EEPROM];
    uint32_t flash_size, eeprom_size, entry;
    char device[32];  /* "atmega328p", or empty if the file does not say */
    int architecture; /* 5 for avr5 */
} elf_image;

bool elf_image_parse(const char *name, const uint8_t *bytes, size_t size, elf_image *image,
                     epd_error *error);

#endif
