/* `epdemu run -- PROGRAM`: a program for a Raspberry Pi, or one that links libepdemu. */
#ifndef HOSTS_LINUX_PI_PROGRAM_H
#define HOSTS_LINUX_PI_PROGRAM_H

#include "support/arguments.h"

/* --hat, --spi-buffer, --no-devices. The wiring's and live_options are taken too. */
extern const option pi_options[];

/* Runs the operands as a command, writes the outputs and returns the exit status. */
int pi_run_program(const arguments *args);

#endif
