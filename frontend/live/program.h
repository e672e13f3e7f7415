/* Runs firmware as a child process, which reaches the host through client.h. */
#ifndef LIVE_PROGRAM_H
#define LIVE_PROGRAM_H

#include "live/host.h"

/* Runs `argv`, found on PATH, in this process's environment, until it ends or the host stops it.
 * Then closes the host and returns the exit status: the program's if it failed, 128 plus the
 * signal if it crashed, and otherwise the session's. */
int live_run_program(live_host *host, char *const *argv);

#endif
