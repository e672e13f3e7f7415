/* The AVRs that can be run, with the pin numbers of the Arduino boards that carry them. */
#ifndef HOSTS_AVR_MODELS_H
#define HOSTS_AVR_MODELS_H

#include "hosts/avr/elf_image.h"
#include "hosts/live/wiring.h"

typedef struct {
    const char *name; /* simavr's and avr-gcc's */
    int architecture;
    uint32_t flash_size, eeprom_size;
    const pinout *pins;
} avr_model;

/* The one called `wanted`, or else the one that the image was built for. NULL with an error if it
 * is not one of ours or the image does not fit. */
const avr_model *avr_model_for(const char *name, const elf_image *image, const char *wanted,
                               epd_error *error);

#endif
