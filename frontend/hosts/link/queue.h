/* Requests that need no answer, in memory that epdemu shares with the programs that it runs. They
 * cost no system call, and outlive a crash. epdemu carries them out before any other request.
 *
 * A request is one word, placed by one atomic step, so threads, processes and signal handlers may
 * all post at once. Programs that link libepdemu carry this layout: a change needs a new file name.
 */
#ifndef HOSTS_LINK_QUEUE_H
#define HOSTS_LINK_QUEUE_H

#include "hosts/link/protocol.h"

#define QUEUE_FILE_NAME "queue-1"

enum { QUEUE_LENGTH = 4096, QUEUE_VALUE_BITS = 44 };

typedef enum {
    QUEUED_NOTHING,
    QUEUED_PIN,   /* the value is pin << 1 | level */
    QUEUED_BYTE,  /* hertz << 8 | byte, in SPI mode 0 */
    QUEUED_DELAY, /* nanoseconds */
    QUEUED_POLL,  /* of BUSY */
    QUEUED_CLOCK, /* a reading of it */
    QUEUED_LINE   /* of a Pi's header: line << 1 | level */
} queued_kind;

typedef struct {
    queued_kind kind;
    uint64_t value;
} queued_request;

typedef struct {
    /* From epdemu, with each answer: what a program can know without asking. The program keeps them
     * true as it posts. */
    _Atomic bool keeps_virtual_time, three_wire;
    _Atomic bool sends_data; /* D/C# is high, on four wires */
    _Atomic bool reads_zeros;
    _Atomic bool busy;
    _Atomic epd_time now, steady_until; /* before which BUSY stays, and nobody need sleep */
    _Atomic uint64_t idle_calls;        /* as the wires count them */

    _Atomic uint64_t posted; /* where to start looking for a free slot */
    _Atomic uint64_t taken;
    _Atomic uint64_t slots[QUEUE_LENGTH];
} request_queue;

/* The queue in a run's folder. NULL if there is none, or with `create` if it cannot be made. */
request_queue *epd_queue_open(const char *folder, bool create);
void epd_queue_close(request_queue *queue);

/* False if it is full. */
bool epd_queue_post(request_queue *queue, queued_kind kind, uint64_t value);

/* For epdemu alone. The kind is QUEUED_NOTHING if it is empty. */
queued_request epd_queue_take(request_queue *queue);

#endif
