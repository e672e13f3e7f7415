#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

#include "common/arguments.h"

void help_overview(FILE *stream);
void help_for(FILE *stream, const subcommand *command);

#endif
