/* A chip file's "commands" and their "documented" values, and a panel file's "reset" values. */
#ifndef EPD_LOADER_COMMAND_TABLE_H
#define EPD_LOADER_COMMAND_TABLE_H

#include "loader/keys.h"

epd_value_reader epd_read_commands;
epd_value_reader epd_read_documented; /* into epd_chip.documented */
epd_value_reader epd_read_values;     /* one list of values, as epd_documented_parameter has it */

bool epd_read_reset_values(const epd_document *document, const cJSON *object, epd_chip *chip);

#endif
