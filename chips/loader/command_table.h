/* The "commands" of a chip file, and the "reset" values that a panel file puts over them. */
#ifndef EPD_LOADER_COMMAND_TABLE_H
#define EPD_LOADER_COMMAND_TABLE_H

#include "loader/keys.h"

epd_value_reader epd_read_commands;
bool epd_read_reset_values(const epd_document *document, const cJSON *object, epd_chip *chip);

#endif
