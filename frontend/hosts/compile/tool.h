/* Runs the compiler, keeping what it says. */
#ifndef HOSTS_COMPILE_TOOL_H
#define HOSTS_COMPILE_TOOL_H

#include <sys/types.h>

#include "epdemu.h"
#include "hosts/compile/string_list.h"

typedef struct {
    pid_t process;
    int messages; /* a file in memory */
} tool;

bool tool_start(tool *running, const string_list *command, epd_error *error);

/* Releases a tool that ended with wait status `status`. NULL if it succeeded; otherwise what it
 * printed, which the caller frees. */
char *tool_complaint(tool *ended, int status);

/* Both in one. False if it could not start, or with a `complaint` if it failed. */
bool tool_run(const string_list *command, char **complaint, epd_error *error);

/* What a program printed, if it could start and succeeded; or NULL. The caller frees it. */
char *tool_output(const string_list *command);

/* The header that gcc or clang says it cannot find, or NULL. The caller frees it. */
char *missing_header(const char *complaint);

#endif
