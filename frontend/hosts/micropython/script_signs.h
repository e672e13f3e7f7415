/* What a script, and the project's modules that it imports, show of the board they are for. */
#ifndef HOSTS_MICROPYTHON_SCRIPT_SIGNS_H
#define HOSTS_MICROPYTHON_SCRIPT_SIGNS_H

#include <stddef.h>

typedef struct {
    size_t modules;  /* that were found */
    int micropython; /* lines that import a module which only it has */
    int linux_only;  /* or which it lacks, such as spidev */
    int pico, esp32;
} script_signs;

/* `script` is a path within `root`, and imports are looked for in both their folders. */
script_signs script_signs_of(const char *root, const char *script);

#endif
