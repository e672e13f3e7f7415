#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include "guest_pads.h"
#include "guest_tasks.h"

#define TIME_SLICE GUEST_MS

/* Far more than firmware asks for, since our code is unoptimised and our pointers are wider. */
enum { STACK_SIZE = 512 * 1024 };

struct guest_task {
    guest_task_facts facts;
    guest_task *next; /* in a ring */
    ucontext_t context;
    void *stack;
    void (*body)(void *);
    void *argument;

    bool waiting, woken;
    const void *channel;
    uint64_t until;
};

typedef struct {
    void (*handler)(void *);
    void *argument;
    int trigger;
    bool last_level;
} pin_interrupt;

static guest_task first = {.facts = {.name = "main", .priority = 1, .core = 1}, .next = &first};
static guest_task *current = &first;
static uint64_t slice_start;
static int masks;
static bool in_interrupt;
static pin_interrupt interrupts[GUEST_PINS];
static uint8_t watched[GUEST_PINS];
static int watched_count;

static bool fires(const pin_interrupt *interrupt, bool level) {
    bool changed = level != interrupt->last_level;
    return interrupt->trigger == (level ? GUEST_WHILE_HIGH : GUEST_WHILE_LOW) ||
           (changed && (interrupt->trigger == GUEST_CHANGE ||
                        interrupt->trigger == (level ? GUEST_RISING : GUEST_FALLING)));
}

static void serve_interrupts(void) {
    if (masks || in_interrupt)
        return;
    in_interrupt = true;
    for (int i = 0; i < watched_count; i++) {
        pin_interrupt *interrupt = &interrupts[watched[i]];
        if (!interrupt->handler)
            continue;
        bool level = guest_peek(watched[i]), fired = fires(interrupt, level);
        interrupt->last_level = level;
        if (fired)
            interrupt->handler(interrupt->argument);
    }
    in_interrupt = false;
}

void guest_attach(int pin, int trigger, void (*handler)(void *), void *argument) {
    if (pin < 0 || pin >= GUEST_PINS)
        return;
    if (!memchr(watched, pin, (size_t)watched_count))
        watched[watched_count++] = (uint8_t)pin;
    if (handler && trigger != GUEST_NEVER && trigger != GUEST_CHANGE)
        guest_expect(pin, trigger == GUEST_RISING || trigger == GUEST_WHILE_HIGH);
    interrupts[pin] = (pin_interrupt){handler, argument, trigger, handler && guest_peek(pin)};
}

void guest_mask(bool masked) {
    masks += masked ? 1 : masks ? -1 : 0;
}

bool guest_in_interrupt(void) {
    return in_interrupt;
}

static bool is_ready(const guest_task *task) {
    return !task->facts.ended && !task->facts.suspended &&
           (!task->waiting || task->woken || task->until <= guest_now());
}

/* The ready task of the highest priority; among equals, the next in the ring. */
static guest_task *most_urgent(void) {
    guest_task *best = NULL, *task = current;
    do {
        task = task->next;
        if (is_ready(task) && (!best || task->facts.priority > best->facts.priority))
            best = task;
    } while (task != current);
    return best;
}

static uint64_t next_waking(void) {
    uint64_t soonest = GUEST_FOREVER;
    const guest_task *task = current;
    do {
        if (task->waiting && !task->facts.suspended && !task->facts.ended && task->until < soonest)
            soonest = task->until;
        task = task->next;
    } while (task != current);
    return soonest;
}

/* A task cannot free the stack that it stands on, so the next to run does. */
static void bury_the_ended(void) {
    for (guest_task *task = current; task->next != current;)
        if (task->next->facts.ended) {
            free(task->next->stack);
            task->next = task->next->next;
        } else {
            task = task->next;
        }
}

static void switch_to(guest_task *task) {
    guest_task *from = current;
    slice_start = guest_now();
    if (task == from)
        return;
    current = task;
    swapcontext(&from->context, &task->context);
    bury_the_ended();
}

static void run_others(void) {
    guest_task *next;
    guest_ports_apply();
    for (serve_interrupts(); !(next = most_urgent()); serve_interrupts())
        guest_wait_until(next_waking());
    switch_to(next);
}

static bool can_switch(void) {
    return !masks && !in_interrupt;
}

void guest_reschedule(void) {
    const guest_task *best = most_urgent();
    bool outranked = best && best->facts.priority > current->facts.priority;
    if (!in_interrupt && (!is_ready(current) || (!masks && outranked)))
        run_others();
}

void guest_yield(void) {
    guest_idle();
    if (can_switch())
        run_others();
}

void guest_poll(void) {
    guest_ports_apply();
    guest_idle();
    serve_interrupts();
    if (current->next == current || !can_switch())
        return;
    bool turn_is_over = guest_now() - slice_start >= TIME_SLICE;
    for (guest_task *task = current->next; task != current; task = task->next) {
        bool preempts = task->waiting && task->facts.priority > current->facts.priority;
        if ((turn_is_over || preempts) && is_ready(task)) {
            switch_to(task);
            return;
        }
    }
}

bool guest_wait(const void *channel, uint64_t until) {
    if (in_interrupt)
        return false;
    guest_task *task = current;
    int kept_masks = masks;
    task->waiting = true;
    task->woken = false;
    task->channel = channel;
    task->until = until;
    masks = 0;
    run_others();
    masks = kept_masks;
    task->waiting = false;
    return task->woken;
}

void guest_wake(const void *channel) {
    for (guest_task *task = current->next;; task = task->next) {
        task->woken |= task->waiting && task->channel == channel;
        if (task == current)
            break;
    }
    guest_reschedule();
}

void guest_delay(uint64_t duration) {
    uint64_t now = guest_now();
    if (!duration)
        guest_poll();
    else if (can_switch())
        guest_wait(NULL, duration < GUEST_FOREVER - now ? now + duration : GUEST_FOREVER);
    else
        guest_pass(duration);
}

static void enter_task(void) {
    bury_the_ended();
    current->body(current->argument);
    current->facts.ended = true;
    run_others();
}

guest_task *guest_task_start(void (*body)(void *), void *argument, const char *name, int priority) {
    guest_task *task = calloc(1, sizeof *task), *last = current;
    if (!task || getcontext(&task->context) != 0 || !(task->stack = malloc(STACK_SIZE)))
        abort();
    task->facts = (guest_task_facts){.name = strdup(name ? name : ""), .priority = priority};
    task->body = body;
    task->argument = argument;
    task->context.uc_stack = (stack_t){.ss_sp = task->stack, .ss_size = STACK_SIZE};
    makecontext(&task->context, enter_task, 0);
    while (last->next != current)
        last = last->next;
    task->next = current;
    last->next = task;
    return task;
}

guest_task *guest_task_current(void) {
    return current;
}

guest_task_facts *guest_facts_of(guest_task *task) {
    return &(task ? task : current)->facts;
}

unsigned guest_task_count(void) {
    unsigned count = 1;
    for (const guest_task *task = current->next; task != current; task = task->next)
        count += !task->facts.ended;
    return count;
}
