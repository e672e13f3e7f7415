/* The boards that C and C++ projects are built for: their macros and their names for pins. */
#ifndef HOSTS_PROJECT_BOARD_MODELS_H
#define HOSTS_PROJECT_BOARD_MODELS_H

#include "hosts/compile/string_list.h"
#include "hosts/live/wiring.h"

typedef enum { FAMILY_PLAIN, FAMILY_AVR, FAMILY_STM32, FAMILY_ESP32, FAMILY_ESP8266 } board_family;

/* Pins are words such as "SCK=18", or series such as "A0=36,,,39" and "PB0=16-31". */
typedef struct {
    const char *name; /* as ESP-IDF has it */
    board_family family;
    const char *macros, *pins;
} chip_model;

typedef struct {
    const char *names; /* ours, and those of PlatformIO and the IDE */
    const char *chip;
    const char *macros, *pins; /* beyond the chip's, or in place of them */
    const char *header;        /* further lines for its header, or NULL */
} board_model;

/* By any of its names in any letter case and punctuation, or by the IDE's "esp32:esp32:d32". Other
 * names that tell the chip give that chip's plain board. NULL if there is none. */
const board_model *board_model_named(const char *name);

/* The same for --board, with an error that lists the names. */
const board_model *board_model_given(const char *name, epd_error *error);

const chip_model *chip_of(const board_model *model);

/* The first of its names. The caller frees it. */
char *board_model_name(const board_model *model);

/* A pin by its name in sketches; PIN_UNKNOWN if the board has none so called. */
int board_model_pin(const board_model *model, const char *name);

/* The text of epdemu_board_pins.h. The caller frees it. */
char *board_model_header(const board_model *model);

/* For the wiring's options. `names` must outlive the result. */
pinout board_model_pinout(const board_model *model, port_name names[BOARD_PINS]);

#endif
