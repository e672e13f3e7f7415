/* What each of epdemu's programs does around its command. */
#ifndef COMMANDS_PROGRAM_H
#define COMMANDS_PROGRAM_H

#include "support/arguments.h"

/* Parses the words after the command's name, calls `run`, and returns the exit status. */
int program_run(const subcommand *command, int argc, char *const *argv,
                int (*run)(const arguments *args));

#endif
