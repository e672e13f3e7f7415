#include "hosts/microcontroller/vocabulary.h"

#include <string.h>

static void learn(vocabulary *known, const epd_chip *chip) {
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        const epd_command_info *command = &chip->commands[code];
        if (command->op == EPD_OP_UNKNOWN)
            continue;
        known->op[code] = command->op;
        if (command->parameters < known->least[code])
            known->least[code] = command->parameters;
        if (command->parameters > known->most[code])
            known->most[code] = command->parameters;
    }
}

void vocabulary_load(vocabulary *known) {
    *known = (vocabulary){0};
    memset(known->least, UINT8_MAX, sizeof known->least);
    epd_chip chip;
    for (size_t index = 0; index < epd_chip_count(); index++)
        if (epd_chip_at(index, &chip))
            learn(known, &chip);
}

bool vocabulary_writes_ram(const vocabulary *known, uint8_t code) {
    return known->op[code] == EPD_OP_WRITE_BW || known->op[code] == EPD_OP_WRITE_RED;
}

bool vocabulary_fits(const vocabulary *known, uint8_t code, size_t bytes) {
    if (vocabulary_writes_ram(known, code))
        return bytes > 0;
    return bytes >= known->least[code] && bytes <= known->most[code];
}
