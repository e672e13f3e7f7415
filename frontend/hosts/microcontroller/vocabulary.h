/* The commands of all the built-in chips together, for judging traffic of an unknown one. */
#ifndef HOSTS_MICROCONTROLLER_VOCABULARY_H
#define HOSTS_MICROCONTROLLER_VOCABULARY_H

#include "epdemu.h"

typedef struct {
    uint8_t op[EPD_COMMAND_CODES];                             /* an epd_op */
    uint8_t least[EPD_COMMAND_CODES], most[EPD_COMMAND_CODES]; /* parameters */
} vocabulary;

void vocabulary_load(vocabulary *known);
bool vocabulary_writes_ram(const vocabulary *known, uint8_t code);

/* Whether some chip takes that command with that many bytes after it. */
bool vocabulary_fits(const vocabulary *known, uint8_t code, size_t bytes);

#endif
