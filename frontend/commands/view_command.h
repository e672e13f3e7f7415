/* The command line that `epdemu view` and the window's program share. */
#ifndef COMMANDS_VIEW_COMMAND_H
#define COMMANDS_VIEW_COMMAND_H

#include "support/arguments.h"

extern const subcommand view_command;

#endif
