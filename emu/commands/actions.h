#ifndef EPD_COMMANDS_ACTIONS_H
#define EPD_COMMANDS_ACTIONS_H

#include "device.h"

/* Does what the current command does, beyond setting a register, once it has its parameters. */
void epd_command_act(epd_device *device);

#endif
