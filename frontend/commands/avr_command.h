/* The subcommand only starts a program of its own, which links simavr and reads the same options.
 */
#ifndef COMMANDS_AVR_COMMAND_H
#define COMMANDS_AVR_COMMAND_H

#include "support/arguments.h"

extern const subcommand avr_command;

#endif
