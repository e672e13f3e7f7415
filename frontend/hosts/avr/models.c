#include "hosts/avr/models.h"

#include <strings.h>

#include "support/fail.h"

static const port_name uno_ports[] = {"PD0", "PD1", "PD2", "PD3", "PD4", "PD5", "PD6", "PD7",
                                      "PB0", "PB1", "PB2", "PB3", "PB4", "PB5", "PC0", "PC1",
                                      "PC2", "PC3", "PC4", "PC5", "PB6", "PB7", "PC6"};

/* clang-format off */
static const port_name mega_ports[] = {
    "PE0", "PE1", "PE4", "PE5", "PG5", "PE3", "PH3", "PH4", "PH5", "PH6",
    "PB4", "PB5", "PB6", "PB7", "PJ1", "PJ0", "PH1", "PH0", "PD3", "PD2",
    "PD1", "PD0", "PA0", "PA1", "PA2", "PA3", "PA4", "PA5", "PA6", "PA7",
    "PC7", "PC6", "PC5", "PC4", "PC3", "PC2", "PC1", "PC0", "PD7", "PG2",
    "PG1", "PG0", "PL7", "PL6", "PL5", "PL4", "PL3", "PL2", "PL1", "PL0",
    "PB3", "PB2", "PB1", "PB0", "PF0", "PF1", "PF2", "PF3", "PF4", "PF5",
    "PF6", "PF7", "PK0", "PK1", "PK2", "PK3", "PK4", "PK5", "PK6", "PK7",
    "PD4", "PD5", "PD6", "PE2", "PE6", "PE7", "PG3", "PG4", "PH2", "PH7",
    "PJ2", "PJ3", "PJ4", "PJ5", "PJ6", "PJ7"};
/* clang-format on */

static const pinout uno_pins = {.count = sizeof uno_ports / sizeof *uno_ports,
                                .numbered = 20,
                                .first_analog = 14,
                                .analog_count = 6,
                                .port_names = uno_ports,
                                .clock = 13,
                                .data = 11};

static const pinout mega_pins = {.count = sizeof mega_ports / sizeof *mega_ports,
                                 .numbered = 70,
                                 .first_analog = 54,
                                 .analog_count = 16,
                                 .port_names = mega_ports,
                                 .clock = 52,
                                 .data = 51};

/* The first of each architecture serves for files that do not name their device. */
static const avr_model models[] = {{"atmega328p", 5, 32 * 1024, 1024, &uno_pins},
                                   {"atmega328", 5, 32 * 1024, 1024, &uno_pins},
                                   {"atmega168", 5, 16 * 1024, 512, &uno_pins},
                                   {"atmega2560", 6, 256 * 1024, 4096, &mega_pins},
                                   {"atmega1280", 51, 128 * 1024, 4096, &mega_pins},
                                   {0}};

#define MODEL_NAMES "atmega328p (Uno, Nano), atmega328, atmega168, atmega2560 (Mega) and atmega1280"

const avr_model *avr_model_for(const char *name, const elf_image *image, const char *wanted,
                               epd_error *error) {
    const char *device = wanted ? wanted : image->device;
    const avr_model *model = models;
    while (model->name && (*device || wanted ? strcasecmp(model->name, device) != 0
                                             : model->architecture != image->architecture))
        model++;
    if (!model->name && wanted)
        fail(error, "--mcu %s: epdemu runs " MODEL_NAMES, wanted);
    else if (!model->name)
        fail(error, "%s: built for %s; epdemu runs " MODEL_NAMES, name,
             *device ? device : "another kind of AVR");
    else if (model->architecture != image->architecture)
        fail(error, "%s: built for architecture avr%d, and the %s is avr%d", name,
             image->architecture, model->name, model->architecture);
    else if (image->flash_size > model->flash_size || image->eeprom_size > model->eeprom_size)
        fail(error, "%s: %u bytes of flash and %u of EEPROM do not fit the %s", name,
             image->flash_size, image->eeprom_size, model->name);
    else
        return model;
    return NULL;
}
