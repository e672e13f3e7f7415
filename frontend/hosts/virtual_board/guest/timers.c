#include "guest_tasks.h"

#define SHORTEST_PERIOD (10 * GUEST_US)

enum { TIMER_PRIORITY = 100 };

static guest_timer *soonest; /* the running ones, in order */

void guest_timer_stop(guest_timer *timer) {
    for (guest_timer **link = &soonest; *link; link = &(*link)->next)
        if (*link == timer) {
            *link = timer->next;
            break;
        }
    timer->running = false;
}

static void schedule(guest_timer *timer, uint64_t due) {
    guest_timer **link = &soonest;
    while (*link && (*link)->due <= due)
        link = &(*link)->next;
    timer->due = due;
    timer->running = true;
    timer->next = *link;
    *link = timer;
}

/* A timer that has fallen behind, as in a light sleep, skips what it missed. */
static void serve_timers(void *unused) {
    (void)unused;
    for (;;) {
        guest_timer *timer = soonest;
        if (!timer || timer->due > guest_now()) {
            guest_wait(&soonest, timer ? timer->due : GUEST_FOREVER);
            continue;
        }
        guest_timer_stop(timer);
        if (timer->period)
            schedule(timer,
                     timer->due + ((guest_now() - timer->due) / timer->period + 1) * timer->period);
        timer->handler(timer->argument);
    }
}

void guest_timer_start(guest_timer *timer, uint64_t after, uint64_t period) {
    static guest_task *server;
    if (!server)
        server = guest_task_start(serve_timers, NULL, "timers", TIMER_PRIORITY);
    guest_timer_stop(timer);
    timer->period = period && period < SHORTEST_PERIOD ? SHORTEST_PERIOD : period;
    schedule(timer, guest_now() + (after ? after : GUEST_US));
    guest_wake(&soonest);
}
