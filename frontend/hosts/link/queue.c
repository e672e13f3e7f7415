#include "hosts/link/queue.h"

#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A slot holds the lap of the ring that it belongs to, then a kind, then a value. */
enum { KIND_SHIFT = QUEUE_VALUE_BITS, KIND_MASK = 15, LAP_SHIFT = KIND_SHIFT + 4 };
#define VALUE_MASK (((uint64_t)1 << QUEUE_VALUE_BITS) - 1)

static uint64_t free_slot(uint64_t index) {
    return index / QUEUE_LENGTH << LAP_SHIFT;
}

request_queue *epd_queue_open(const char *folder, bool create) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" QUEUE_FILE_NAME, folder);
    int file = open(path, O_RDWR | O_CLOEXEC | (create ? O_CREAT | O_EXCL : 0), S_IRUSR | S_IWUSR);
    if (file < 0)
        return NULL;
    void *shared = MAP_FAILED;
    if (!create || posix_fallocate(file, 0, sizeof(request_queue)) == 0)
        shared = mmap(NULL, sizeof(request_queue), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (create && shared == MAP_FAILED)
        unlink(path);
    return shared == MAP_FAILED ? NULL : shared;
}

void epd_queue_close(request_queue *queue) {
    if (queue)
        munmap(queue, sizeof *queue);
}

bool epd_queue_post(request_queue *queue, queued_kind kind, uint64_t value) {
    for (uint64_t index = queue->posted;; index++) {
        uint64_t taken = queue->taken;
        if (index < taken)
            index = taken;
        if (index - taken >= QUEUE_LENGTH)
            return false;
        uint64_t expected = free_slot(index);
        uint64_t word = expected | (uint64_t)kind << KIND_SHIFT | (value & VALUE_MASK);
        if (atomic_compare_exchange_strong(&queue->slots[index % QUEUE_LENGTH], &expected, word)) {
            atomic_store_explicit(&queue->posted, index + 1, memory_order_relaxed);
            return true;
        }
    }
}

queued_request epd_queue_take(request_queue *queue) {
    uint64_t index = queue->taken;
    _Atomic uint64_t *slot = &queue->slots[index % QUEUE_LENGTH];
    uint64_t word = *slot;
    queued_request request = {(queued_kind)(word >> KIND_SHIFT & KIND_MASK), word & VALUE_MASK};
    if (request.kind != QUEUED_NOTHING) {
        atomic_store_explicit(slot, free_slot(index + QUEUE_LENGTH), memory_order_relaxed);
        atomic_store_explicit(&queue->taken, index + 1, memory_order_release);
    }
    return request;
}
