/* The second core, and what the cores share: semaphores, queues and their FIFOs. */
#include <stdlib.h>
#include <string.h>

#include "pico/multicore.h"
#include "pico/util/queue.h"
#include "pico_internal.h"

enum { FIFO_DEPTH = 8 };

static guest_task *core1;
static void (*core1_entry)(void);
static uint32_t fifo_words[NUM_CORES][FIFO_DEPTH];
static queue_t fifos[NUM_CORES] = {{(uint8_t *)fifo_words[0], sizeof(uint32_t), FIFO_DEPTH, 0, 0},
                                   {(uint8_t *)fifo_words[1], sizeof(uint32_t), FIFO_DEPTH, 0, 0}};

/* Waits for news of `thing`. False once the time has come. */
static bool wait_for(const void *thing, absolute_time_t time) {
    uint64_t end = pico_deadline(time);
    if (guest_now() < end && !guest_in_interrupt()) {
        guest_wait(thing, end);
        return true;
    }
    tight_loop_contents();
    return guest_now() < end;
}

void sem_init(semaphore_t *semaphore, int16_t permits, int16_t max_permits) {
    *semaphore = (semaphore_t){permits, max_permits};
}

bool sem_acquire_block_until(semaphore_t *semaphore, absolute_time_t time) {
    while (semaphore->permits <= 0)
        if (!wait_for(semaphore, time))
            return false;
    semaphore->permits--;
    return true;
}

bool sem_release(semaphore_t *semaphore) {
    if (semaphore->permits >= semaphore->max_permits)
        return false;
    semaphore->permits++;
    guest_wake(semaphore);
    return true;
}

bool queue_init(queue_t *queue, uint element_size, uint capacity) {
    *queue = (queue_t){calloc(capacity, element_size), element_size, capacity, 0, 0};
    return queue->elements != NULL;
}

void queue_free(queue_t *queue) {
    free(queue->elements);
}

uint queue_get_level(queue_t *queue) {
    tight_loop_contents();
    return queue->level;
}

static uint8_t *element_at(const queue_t *queue, uint index) {
    return queue->elements +
           (size_t)((queue->first + index) % queue->capacity) * queue->element_size;
}

bool pico_queue_add(queue_t *queue, const void *element, absolute_time_t time) {
    while (queue->level == queue->capacity)
        if (!wait_for(queue, time))
            return false;
    memcpy(element_at(queue, queue->level++), element, queue->element_size);
    guest_wake(queue);
    return true;
}

bool pico_queue_take(queue_t *queue, void *element, bool removes, absolute_time_t time) {
    while (!queue->level)
        if (!wait_for(queue, time))
            return false;
    if (element)
        memcpy(element, element_at(queue, 0), queue->element_size);
    queue->first = (queue->first + removes) % queue->capacity;
    queue->level -= removes;
    guest_wake(queue);
    return true;
}

uint get_core_num(void) {
    return core1 && guest_task_current() == core1;
}

static void run_core1(void *unused) {
    (void)unused;
    core1_entry();
}

void multicore_launch_core1(void (*entry)(void)) {
    core1_entry = entry;
    core1 = guest_task_start(run_core1, NULL, "core 1", 1);
    pico_watch_for_empty_loops();
}

void multicore_reset_core1(void) {
    if (core1)
        guest_facts_of(core1)->ended = true;
    core1 = NULL;
}

bool multicore_fifo_rvalid(void) {
    return !queue_is_empty(&fifos[get_core_num()]);
}

bool multicore_fifo_wready(void) {
    return !queue_is_full(&fifos[!get_core_num()]);
}

bool multicore_fifo_push_timeout_us(uint32_t value, uint64_t timeout_us) {
    return pico_queue_add(&fifos[!get_core_num()], &value, make_timeout_time_us(timeout_us));
}

bool multicore_fifo_pop_timeout_us(uint64_t timeout_us, uint32_t *value) {
    return pico_queue_take(&fifos[get_core_num()], value, true, make_timeout_time_us(timeout_us));
}

void multicore_fifo_push_blocking(uint32_t value) {
    multicore_fifo_push_timeout_us(value, UINT64_MAX);
}

uint32_t multicore_fifo_pop_blocking(void) {
    uint32_t value = 0;
    multicore_fifo_pop_timeout_us(UINT64_MAX, &value);
    return value;
}

void multicore_fifo_drain(void) {
    fifos[get_core_num()].level = 0;
    guest_wake(&fifos[get_core_num()]);
}
