/* What a program gets through its environment: our RPi.GPIO, compilers with an unsigned char, and
 * clocks that keep up with the panel's. */
#ifndef HOSTS_LINUX_CALLS_ENVIRONMENT_H
#define HOSTS_LINUX_CALLS_ENVIRONMENT_H

#include "epdemu.h"
#include "hosts/linux/guest/clock_offsets.h"

typedef struct {
    char *python, *compilers, *preload;
    clock_offsets *clocks; /* shared with the program; NULL if it has this computer's */
} program_environment;

/* `extras` starts as zeros, and is freed whether this fails or not. */
bool environment_prepare(program_environment *extras, const char *folder, bool fast,
                         int64_t date_offset, epd_error *error);

/* In the child. */
void environment_apply(const program_environment *extras);
void environment_free(program_environment *extras);

#endif
