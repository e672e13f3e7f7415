/* Runs firmware as a child process, which reaches the host through client.h. */
#ifndef LIVE_PROGRAM_H
#define LIVE_PROGRAM_H

#include "live/host.h"

/* Runs `argv`, found on PATH, in this process's environment, until it ends or the host stops it.
 * Then closes the host and returns the exit status: the program's if it failed, 128 plus the
 * signal if it crashed, and otherwise the session's. */
int live_run_program(live_host *host, char *const *argv);

/* One request with a code from LIVE_ADAPTER on, and room for its answer. */
typedef struct {
    live_request request;
    const uint8_t *sent;
    size_t sent_size;

    int64_t value;
    uint8_t *reply; /* room for LIVE_MAX_PAYLOAD bytes */
    size_t reply_size;
    int descriptor; /* to hand over, which closes it here; or -1 */
} live_exchange;

/* What an adapter adds to the channel. */
typedef struct {
    void *context;

    /* Fills the private folder before the program starts. */
    bool (*prepare)(void *context, const char *folder, epd_error *error);

    /* Runs in the child, just before the program does. */
    void (*enter)(void *context);

    /* Runs before each request, when `descriptor` is readable, and every few milliseconds. */
    void (*tend)(void *context);
    int descriptor;

    void (*answer)(void *context, live_exchange *exchange);
} live_adapter;

int live_run_adapted(live_host *host, char *const *argv, const live_adapter *adapter);

#endif
