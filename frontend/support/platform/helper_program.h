/* Finds the programs and files that epdemu brings along, built or installed. */
#ifndef SUPPORT_PLATFORM_HELPER_PROGRAM_H
#define SUPPORT_PLATFORM_HELPER_PROGRAM_H

#include "epdemu.h"

/* The path of `name` in libexec/ beside the running program (a build), in ../lib/epdemu/ (an
 * installation), or beside the running program if that is itself a helper. The caller frees it. */
char *helper_path(const char *name, epd_error *error);

/* Replaces this process with that program. Returns only if it cannot, with the errno. */
int helper_execute(char *path, char *const *words);

#endif
