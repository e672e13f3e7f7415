/* The far end of the firmware's serial port. */
#ifndef HOSTS_MICROCONTROLLER_CONSOLE_H
#define HOSTS_MICROCONTROLLER_CONSOLE_H

#include <stdio.h>

#include "epdemu.h"

typedef struct {
    FILE *output; /* NULL drops what the firmware prints */
    char pending[256];
    size_t pending_size;
    bool mid_line;
    const uint8_t *input;
    size_t input_left;
} console;

/* Lines are printed as text: without their CR, and with control characters escaped. */
void console_write(console *port, uint8_t byte);

/* Shows an unfinished line. */
void console_flush(console *port);
void console_close(console *port);

#endif
