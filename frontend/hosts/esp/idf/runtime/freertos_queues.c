/* Queues, semaphores and event groups. */
#include <freertos/FreeRTOS.h>

struct QueueDefinition {
    UBaseType_t length, item_size, first, count;
    guest_task *holder; /* of a recursive mutex */
    unsigned depth;
    uint8_t items[];
};

typedef struct waiter {
    EventBits_t wanted, seen;
    bool clears, needs_all, satisfied;
    struct waiter *next;
} waiter;

struct EventGroupDef_t {
    EventBits_t bits;
    waiter *waiters;
};

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size) {
    QueueHandle_t queue = length ? calloc(1, sizeof *queue + (size_t)length * item_size) : NULL;
    if (queue) {
        queue->length = length;
        queue->item_size = item_size;
    }
    return queue;
}

void vQueueDelete(QueueHandle_t queue) {
    free(queue);
}

BaseType_t xQueueReset(QueueHandle_t queue) {
    queue->count = 0;
    guest_wake(queue);
    return pdPASS;
}

/* Until the queue no longer holds that many. */
static bool wait_while(QueueHandle_t queue, UBaseType_t count, TickType_t ticks) {
    uint64_t until = epdemu_after_ticks(ticks);
    if (queue->count == count && !ticks)
        guest_poll();
    while (queue->count == count && ticks && guest_wait(queue, until))
        continue;
    return queue->count != count;
}

static uint8_t *slot(QueueHandle_t queue, UBaseType_t index) {
    return queue->items + (size_t)((queue->first + index) % queue->length) * queue->item_size;
}

static BaseType_t put(QueueHandle_t queue, const void *item, TickType_t ticks, bool at_front) {
    if (!wait_while(queue, queue->length, ticks))
        return errQUEUE_FULL;
    if (at_front)
        queue->first = (queue->first + queue->length - 1) % queue->length;
    if (item)
        memcpy(slot(queue, at_front ? 0 : queue->count), item, queue->item_size);
    queue->count++;
    guest_wake(queue);
    return pdPASS;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks) {
    return put(queue, item, ticks, false);
}

BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t ticks) {
    return put(queue, item, ticks, true);
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item) {
    queue->count = 0;
    return put(queue, item, 0, false);
}

BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks) {
    if (!wait_while(queue, 0, ticks))
        return errQUEUE_EMPTY;
    if (item)
        memcpy(item, slot(queue, 0), queue->item_size);
    return pdPASS;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks) {
    if (!xQueuePeek(queue, item, ticks))
        return errQUEUE_EMPTY;
    queue->first = (queue->first + 1) % queue->length;
    queue->count--;
    guest_wake(queue);
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue) {
    guest_poll();
    return queue->count;
}

UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue) {
    return queue->length - uxQueueMessagesWaiting(queue);
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count) {
    SemaphoreHandle_t semaphore = xQueueCreate(most, 0);
    if (semaphore)
        semaphore->count = count;
    return semaphore;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks) {
    if (mutex->holder != guest_task_current() && !xSemaphoreTake(mutex, ticks))
        return pdFAIL;
    mutex->holder = guest_task_current();
    mutex->depth++;
    return pdPASS;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
    if (mutex->holder != guest_task_current())
        return pdFAIL;
    if (--mutex->depth)
        return pdPASS;
    mutex->holder = NULL;
    return xSemaphoreGive(mutex);
}

EventGroupHandle_t xEventGroupCreate(void) {
    return calloc(1, sizeof(struct EventGroupDef_t));
}

void vEventGroupDelete(EventGroupHandle_t group) {
    free(group);
}

/* All that wait see the bits before any of them clears one. */
static void satisfy_waiters(EventGroupHandle_t group) {
    EventBits_t cleared = 0;
    for (waiter *each = group->waiters; each; each = each->next) {
        EventBits_t present = group->bits & each->wanted;
        if (each->satisfied || (each->needs_all ? present != each->wanted : !present))
            continue;
        each->satisfied = true;
        each->seen = group->bits;
        cleared |= each->clears ? each->wanted : 0;
    }
    group->bits &= ~cleared;
}

EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits) {
    group->bits |= bits;
    satisfy_waiters(group);
    EventBits_t left = group->bits;
    guest_wake(group);
    return left;
}

EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits) {
    if (!bits)
        guest_poll();
    EventBits_t before = group->bits;
    group->bits &= ~bits;
    return before;
}

/* The waiter is on the heap, since its task may be deleted meanwhile. */
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t needs_all, TickType_t ticks) {
    waiter *self = malloc(sizeof *self), **link = &group->waiters;
    if (!self)
        abort();
    *self = (waiter){bits, 0, clears, needs_all, false, group->waiters};
    group->waiters = self;
    satisfy_waiters(group);
    for (uint64_t until = epdemu_after_ticks(ticks); !self->satisfied && guest_wait(group, until);)
        continue;
    while (*link != self)
        link = &(*link)->next;
    *link = self->next;
    EventBits_t seen = self->satisfied ? self->seen : group->bits;
    free(self);
    return seen;
}
