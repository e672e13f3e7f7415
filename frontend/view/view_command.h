/* The command line that `epdemu view` and the window's program share. */
#ifndef VIEW_VIEW_COMMAND_H
#define VIEW_VIEW_COMMAND_H

#include "common/arguments.h"

extern const subcommand view_command;

#endif
