#ifndef EPD_COMMANDS_DECODER_H
#define EPD_COMMANDS_DECODER_H

#include "device.h"

/* Data that follows belongs to no command. */
void epd_end_command(epd_device *device);

#endif
