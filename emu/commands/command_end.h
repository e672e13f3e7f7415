#ifndef EPD_COMMANDS_COMMAND_END_H
#define EPD_COMMANDS_COMMAND_END_H

#include "device.h"

/* Data that follows belongs to no command. */
void epd_end_command(epd_device *device);

#endif
