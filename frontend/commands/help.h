#ifndef COMMANDS_HELP_H
#define COMMANDS_HELP_H

#include <stdio.h>

#include "support/arguments.h"

void help_overview(FILE *stream);
void help_for(FILE *stream, const subcommand *command);

#endif
