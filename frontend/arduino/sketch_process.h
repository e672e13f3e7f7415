/* Runs a built sketch as a child process, as the processor of a board. */
#ifndef ARDUINO_SKETCH_PROCESS_H
#define ARDUINO_SKETCH_PROCESS_H

#include "board/board.h"

typedef struct {
    const char *name;
    char *path;
} sketch_program;

/* A firmware's `run`; the context is a sketch_program. */
int sketch_run(void *context, board *circuit, epd_error *error);

#endif
