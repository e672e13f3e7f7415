/* The program's beginning and end, and interrupts. */
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <ucontext.h>
#include <unistd.h>

#include "hardware/irq.h"
#include "pico_internal.h"

enum { HANDLERS_PER_IRQ = 4, LOOK_INTERVAL_US = 2000, LOOKS_THAT_SHOW_A_LOOP = 3, LOOP_SIZE = 128 };

void (*pico_catch_up_spi)(bool time_passes);

static irq_handler_t handlers[NUM_IRQS][HANDLERS_PER_IRQ];
static uint32_t enabled_irqs;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names; see link.txt
extern const char __executable_start[], etext[];
int __real_main(void);
int __wrap_main(void);

/* A Pico has nobody to give main's result to, and many a main has none. */
int __wrap_main(void) {
    __real_main();
    guest_delay(GUEST_MS);
    tight_loop_contents();
    return 0;
}

static bool is_in_program(uintptr_t address) {
    return address >= (uintptr_t)__executable_start && address < (uintptr_t)etext;
}
// NOLINTEND(bugprone-reserved-identifier)

void panic(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("\n*** PANIC ***\n\n", stdout);
    if (format)
        vprintf(format, values);
    va_end(values);
    fputc('\n', stdout);
    _exit(1);
}

void tight_loop_contents(void) {
    if (pico_catch_up_spi)
        pico_catch_up_spi(true);
    guest_poll();
}

void busy_wait_at_least_cycles(uint32_t cycles) {
    guest_pass(cycles * GUEST_SECOND / SYS_CLK_HZ);
}

static uintptr_t program_counter(const ucontext_t *context) {
#if defined __x86_64__
    enum { INSTRUCTION_POINTER = 16 };
    return (uintptr_t)((const greg_t *)&context->uc_mcontext)[INSTRUCTION_POINTER];
#elif defined __aarch64__
    return (uintptr_t)context->uc_mcontext.pc;
#else
    (void)context;
    return 0;
#endif
}

/* The program is in an empty loop if it is found at one place again and again, while the board's
 * time stands still. The longer that lasts, the more time each look lets pass. */
static void look_for_empty_loop(int signal, siginfo_t *details, void *context) {
    static uint64_t last_time, step;
    static uintptr_t last_place;
    static int looks;
    (void)signal, (void)details;
    uintptr_t place = program_counter(context);
    bool is_stuck = guest_now() == last_time && is_in_program(place) &&
                    place + LOOP_SIZE - last_place < 2 * LOOP_SIZE;
    looks = is_stuck ? looks + 1 : 0;
    last_place = place;
    if (looks >= LOOKS_THAT_SHOW_A_LOOP && !guest_in_interrupt()) {
        step = looks == LOOKS_THAT_SHOW_A_LOOP ? GUEST_MS : MIN(2 * step, GUEST_SECOND);
        guest_delay(step);
    }
    last_time = guest_now();
}

void pico_watch_for_empty_loops(void) {
    static bool is_watching;
    if (is_watching)
        return;
    is_watching = true;
    struct sigaction action = {.sa_sigaction = look_for_empty_loop,
                               .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, LOOK_INTERVAL_US}, {0, LOOK_INTERVAL_US}},
              NULL);
}

void irq_set_enabled(uint number, bool enabled) {
    uint32_t bit = 1U << number % NUM_IRQS;
    enabled_irqs = enabled ? enabled_irqs | bit : enabled_irqs & ~bit;
    pico_watch_for_empty_loops();
}

bool irq_is_enabled(uint number) {
    return enabled_irqs >> number % NUM_IRQS & 1;
}

static void replace_handler(uint number, irq_handler_t old, irq_handler_t new) {
    for (int i = 0; i < HANDLERS_PER_IRQ; i++)
        if (handlers[number % NUM_IRQS][i] == old) {
            handlers[number % NUM_IRQS][i] = new;
            return;
        }
}

void irq_set_exclusive_handler(uint number, irq_handler_t handler) {
    handlers[number % NUM_IRQS][0] = handler;
}

void irq_add_shared_handler(uint number, irq_handler_t handler, uint8_t order) {
    (void)order;
    replace_handler(number, NULL, handler);
}

void irq_remove_handler(uint number, irq_handler_t handler) {
    replace_handler(number, handler, NULL);
}

void irq_set_pending(uint number) {
    for (int i = 0; i < HANDLERS_PER_IRQ && irq_is_enabled(number); i++)
        if (handlers[number % NUM_IRQS][i])
            handlers[number % NUM_IRQS][i]();
}

uint32_t save_and_disable_interrupts(void) {
    guest_mask(true);
    return 0;
}

void restore_interrupts(uint32_t saved) {
    (void)saved;
    guest_mask(false);
}
