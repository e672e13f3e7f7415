/* Runs firmware as a child process, which reaches the host through client.h or an adapter. */
#ifndef HOSTS_LIVE_PROGRAM_H
#define HOSTS_LIVE_PROGRAM_H

#include "hosts/live/host.h"

enum { LIVE_ADAPTER_DESCRIPTORS = 2 };

/* Another way for the program to reach the host. */
typedef struct {
    void *context;

    /* Fills the private folder before the program starts. */
    bool (*prepare)(void *context, const char *folder, epd_error *error);

    /* Runs in the child, just before the program does. */
    void (*enter)(void *context);

    /* Runs when a descriptor is readable, and every few milliseconds. `called` says that the first
     * one is. */
    void (*tend)(void *context, bool called);

    /* Carries out a QUEUED_LINE request (see link/queue.h). */
    void (*set_line)(void *context, int line, bool level);

    /* Runs last, even if the program could not start. */
    void (*leave)(void *context);

    int descriptors[LIVE_ADAPTER_DESCRIPTORS]; /* they may change between calls; -1 for none */
} live_adapter;

/* Runs `argv`, found on PATH, in this process's environment, until it ends or the host stops it.
 * Then closes the host and returns the exit status: the program's if it failed, 128 plus the
 * signal if it crashed, and otherwise the session's. `adapter` may be NULL. */
int live_run_program(live_host *host, char *const *argv, const live_adapter *adapter);

#endif
