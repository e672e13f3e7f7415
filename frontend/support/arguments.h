/* Command lines. A file named NAME_command.c defines `const subcommand NAME_command`; the Makefile
 * lists those, and the help, the man page and the shell completion come from their tables. */
#ifndef SUPPORT_ARGUMENTS_H
#define SUPPORT_ARGUMENTS_H

#include <stdio.h>

#include "epdemu.h"

/* A group is an array of these that ends in {0}. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its placeholder, or NULL for a flag */
    const char *help;
} option;

typedef struct arguments arguments;

typedef struct {
    const char *name;
    const char *usage; /* what follows the name */
    const char *summary;
    int rank;                       /* its place in the help */
    int min_operands, max_operands; /* -1 for no limit; words after "--" are operands */
    const option *const *groups;    /* ends in NULL */
    int (*run)(const arguments *args);
    const char *details; /* paragraphs for the help, separated by \n; or NULL */
} subcommand;

/* `argv` starts after the subcommand's name and must outlive the result. */
arguments *arguments_parse(const subcommand *command, int argc, char *const *argv,
                           epd_error *error);
void arguments_free(arguments *args);

/* All of these take NULL as a command line with nothing on it. */
bool arguments_has(const arguments *args, const char *name);
const char *arguments_value(const arguments *args, const char *name); /* the last, or NULL */
const char *arguments_nth(const arguments *args, const char *name, size_t index);
const char *arguments_operand(const arguments *args, size_t index); /* NULL past the last */

/* These leave `number` alone if the option is absent. */
bool arguments_number(const arguments *args, const char *name, double min, double max,
                      double *number, epd_error *error);
bool arguments_integer(const arguments *args, const char *name, int min, int max, int *number,
                       epd_error *error);

/* Fails if one of the group's options was given, though `what` has no use for it. */
bool arguments_lack(const arguments *args, const option *group, const char *what, epd_error *error);

/* After a command has run: names each value that it never read, since a later one replaced it. */
void arguments_warn_overridden(const arguments *args, FILE *stream);

/* The words as they were given, ending in NULL, to pass on to another program. */
char *const *arguments_words(const arguments *args);

#endif
