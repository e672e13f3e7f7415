/* Builds a sketch and the libraries that it includes into a program for this machine. */
#ifndef HOSTS_ARDUINO_SKETCH_BUILD_H
#define HOSTS_ARDUINO_SKETCH_BUILD_H

#include "support/arguments.h"

/* --library, --define, --compiler-flag, --cache */
extern const option build_options[];

/* Returns the program's path in the cache, which the caller frees. On a failure, the compiler's
 * own messages have been printed. */
char *sketch_build(const arguments *args, const char *path, epd_error *error);

#endif
