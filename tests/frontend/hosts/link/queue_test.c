#include "hosts/link/queue.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <sched.h>

enum { WRITERS = 3, REQUESTS = 5 * QUEUE_LENGTH };

static request_queue queue;

Test(queue, refuses_a_request_when_full_and_takes_one_once_there_is_room) {
    for (uint64_t i = 0; i < QUEUE_LENGTH; i++)
        cr_assert(epd_queue_post(&queue, QUEUED_DELAY, i));
    cr_expect_not(epd_queue_post(&queue, QUEUED_POLL, 0));
    cr_expect_eq(epd_queue_take(&queue).value, 0);
    cr_expect(epd_queue_post(&queue, QUEUED_POLL, 0));
    for (uint64_t i = 1; i < QUEUE_LENGTH; i++)
        cr_assert_eq(epd_queue_take(&queue).value, i);
    cr_expect_eq(epd_queue_take(&queue).kind, QUEUED_POLL);
    cr_expect_eq(epd_queue_take(&queue).kind, QUEUED_NOTHING);
}

static void *write_in_order(void *argument) {
    const uint64_t *writer = argument;
    for (uint64_t i = 0; i < REQUESTS; i++)
        while (!epd_queue_post(&queue, QUEUED_BYTE, i * WRITERS + *writer))
            sched_yield();
    return NULL;
}

Test(queue, keeps_each_writers_order_over_many_laps) {
    pthread_t threads[WRITERS];
    uint64_t writers[WRITERS], counts[WRITERS] = {0}, misplaced = 0;
    for (uint64_t i = 0; i < WRITERS; i++) {
        writers[i] = i;
        cr_assert_eq(pthread_create(&threads[i], NULL, write_in_order, &writers[i]), 0);
    }
    for (int left = WRITERS * REQUESTS; left;) {
        queued_request request = epd_queue_take(&queue);
        if (request.kind == QUEUED_NOTHING) {
            sched_yield();
            continue;
        }
        misplaced += request.value / WRITERS != counts[request.value % WRITERS]++;
        left--;
    }
    for (int i = 0; i < WRITERS; i++)
        pthread_join(threads[i], NULL);
    cr_expect_eq(misplaced, 0);
    cr_expect_eq(epd_queue_take(&queue).kind, QUEUED_NOTHING);
}
