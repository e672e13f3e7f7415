/* The subcommand only starts a program of its own, which links simavr and reads the same options.
 */
#ifndef AVR_AVR_COMMAND_H
#define AVR_AVR_COMMAND_H

#include "common/arguments.h"

extern const subcommand avr_command;

#endif
