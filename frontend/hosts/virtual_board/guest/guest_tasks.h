/* Tasks, timers and pin interrupts for compiled firmware, on one thread and in a fixed order.
 *
 * A task runs until it waits, polls, or wakes one of a higher priority; bytes on a bus and writes
 * to pins never switch. A task that polls gives the others a turn each millisecond, whatever their
 * priority, as a second core would. Interrupts are served at the same points. */
#ifndef GUEST_TASKS_H
#define GUEST_TASKS_H

#include "epdemu_guest.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct guest_task guest_task;

/* What a vendor's API keeps for each task. */
typedef struct {
    const char *name;
    int priority, core;
    bool suspended, ended;
    bool notified;
    uint32_t notification;
} guest_task_facts;

/* The first task, of priority 1, is the one that runs main. Handles stay good for ever. A new task
 * waits for guest_reschedule or the like. */
guest_task *guest_task_start(void (*body)(void *), void *argument, const char *name, int priority);
guest_task *guest_task_current(void);
guest_task_facts *guest_facts_of(guest_task *task); /* NULL for the current one */
unsigned guest_task_count(void);

/* After a change of facts: runs a task that should come before this one, if there is one. */
void guest_reschedule(void);

/* Lets the others of this priority run. */
void guest_yield(void);

/* Blocks until guest_wake names `channel`, which gives true, or until the time. An interrupt
 * handler cannot block, and gets false at once. */
bool guest_wait(const void *channel, uint64_t until);
void guest_wake(const void *channel);

void guest_delay(uint64_t duration);

/* One look at a pin, a port or the clock. */
void guest_poll(void);

/* While masked there are no interrupts and no switches. Calls nest. */
void guest_mask(bool masked);
bool guest_in_interrupt(void);

enum { GUEST_NEVER, GUEST_RISING, GUEST_FALLING, GUEST_CHANGE, GUEST_WHILE_LOW, GUEST_WHILE_HIGH };

/* A NULL handler takes it away. */
void guest_attach(int pin, int trigger, void (*handler)(void *), void *argument);

/* Handlers run in a task of the highest priority. Zero one, and set its first two members. */
typedef struct guest_timer {
    void (*handler)(void *);
    void *argument;
    uint64_t due, period; /* a period of 0 fires once */
    bool running;
    struct guest_timer *next;
} guest_timer;

void guest_timer_start(guest_timer *timer, uint64_t after, uint64_t period);
void guest_timer_stop(guest_timer *timer);

#ifdef __cplusplus
}
#endif

#endif
