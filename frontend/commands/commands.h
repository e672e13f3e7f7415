/* The subcommands of this build, for main, the help, the man page and the shell completion. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "support/arguments.h"

/* In order of rank; NULL past the last. */
const subcommand *subcommand_at(size_t index);

/* A mistyped name's error suggests the nearest. */
const subcommand *subcommand_find(const char *name, epd_error *error);

/* The options of all its groups in turn; NULL past the last. */
const option *subcommand_option(const subcommand *command, size_t index);

#endif
