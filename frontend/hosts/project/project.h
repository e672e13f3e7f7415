/* The kinds of firmware project that `epdemu run PATH` knows. */
#ifndef HOSTS_PROJECT_PROJECT_H
#define HOSTS_PROJECT_PROJECT_H

#include "support/arguments.h"

typedef struct {
    const char *signs; /* how it is known, for the user: "platformio.ini" */

    /* `path` is a folder or a file that exists, as the user gave it. */
    bool (*recognises)(const char *path);

    /* Builds it if need be, runs it, and returns the exit status. */
    int (*run)(const arguments *args, const char *path);
} project_kind;

/* The first kind that recognises `path`. NULL, with an error that lists the signs, if none does. */
const project_kind *project_kind_of(const char *path, epd_error *error);

#endif
