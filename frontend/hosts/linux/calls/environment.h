/* What a program gets through its environment: our RPi.GPIO and, in a fast run, clocks that keep up
 * with the panel's. */
#ifndef HOSTS_LINUX_CALLS_ENVIRONMENT_H
#define HOSTS_LINUX_CALLS_ENVIRONMENT_H

#include "epdemu.h"

typedef struct {
    char *python, *preload;
    _Atomic uint64_t *skipped; /* shared with the program; NULL unless the run is fast */
} program_environment;

/* `extras` starts as zeros, and is freed whether this fails or not. */
bool environment_prepare(program_environment *extras, const char *folder, bool fast,
                         epd_error *error);

/* In the child. */
void environment_apply(const program_environment *extras);
void environment_free(program_environment *extras);

#endif
