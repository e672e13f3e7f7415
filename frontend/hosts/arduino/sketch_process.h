/* Runs a built sketch as a child process, as the processor of a board. */
#ifndef HOSTS_ARDUINO_SKETCH_PROCESS_H
#define HOSTS_ARDUINO_SKETCH_PROCESS_H

#include "hosts/microcontroller/board.h"

typedef struct {
    const char *name;
    char *path;
} sketch_program;

/* A firmware's `run`; the context is a sketch_program. */
int sketch_run(void *context, board *circuit, epd_error *error);

#endif
