#ifndef PICO_UTIL_QUEUE_H
#define PICO_UTIL_QUEUE_H

#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t *elements;
    uint element_size, capacity, first, level;
} queue_t;

bool queue_init(queue_t *queue, uint element_size, uint capacity);
void queue_free(queue_t *queue);
uint queue_get_level(queue_t *queue);
#define queue_is_empty(queue) (queue_get_level(queue) == 0)
#define queue_is_full(queue) (queue_get_level(queue) == (queue)->capacity)

/* Each waits until `time` at most. */
bool pico_queue_add(queue_t *queue, const void *element, absolute_time_t time);
bool pico_queue_take(queue_t *queue, void *element, bool removes, absolute_time_t time);

#define queue_try_add(queue, element) pico_queue_add(queue, element, nil_time)
#define queue_try_remove(queue, element) pico_queue_take(queue, element, true, nil_time)
#define queue_try_peek(queue, element) pico_queue_take(queue, element, false, nil_time)
#define queue_add_blocking(queue, element)                                                         \
    ((void)pico_queue_add(queue, element, at_the_end_of_time))
#define queue_remove_blocking(queue, element)                                                      \
    ((void)pico_queue_take(queue, element, true, at_the_end_of_time))
#define queue_peek_blocking(queue, element)                                                        \
    ((void)pico_queue_take(queue, element, false, at_the_end_of_time))

#ifdef __cplusplus
}
#endif

#endif
