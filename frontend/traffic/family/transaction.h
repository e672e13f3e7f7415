/* A trace, seen as commands that each own the data after them. */
#ifndef TRAFFIC_FAMILY_TRANSACTION_H
#define TRAFFIC_FAMILY_TRANSACTION_H

#include "traffic/trace/trace.h"

typedef struct {
    size_t first_step, end_step;
    uint8_t code;
    const uint8_t *bytes; /* what the host sent */
    size_t count;
    size_t read_count;
} transaction;

/* Moves `current`, which starts zeroed, to the next command. Returns false after the last. */
bool transaction_next(const trace *traffic, transaction *current);

/* The one that starts at `step`. If that is no command, it is the data from there on. */
transaction transaction_at(const trace *traffic, size_t step);

#endif
