#include "hosts/live/interrupt.h"

#include <signal.h>
#include <stddef.h>

static const int caught[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
enum { CAUGHT_COUNT = sizeof caught / sizeof *caught };

static struct sigaction earlier[CAUGHT_COUNT];
static volatile sig_atomic_t count, last_signal, from_terminal;

static void take_note(int signal, siginfo_t *details, void *context) {
    (void)context;
    if (signal == SIGPIPE)
        return;
    last_signal = signal;
    from_terminal = details->si_code == SI_KERNEL && signal != SIGHUP;
    count++;
}

void interrupts_catch(void) {
    struct sigaction action = {.sa_sigaction = take_note, .sa_flags = SA_SIGINFO | SA_RESTART};
    count = last_signal = 0;
    for (size_t i = 0; i < CAUGHT_COUNT; i++) {
        sigaction(caught[i], NULL, &earlier[i]);
        if (earlier[i].sa_handler != SIG_IGN) /* as under nohup */
            sigaction(caught[i], &action, NULL);
    }
}

void interrupts_release(void) {
    for (size_t i = 0; i < CAUGHT_COUNT; i++)
        sigaction(caught[i], &earlier[i], NULL);
}

interruptions interrupts_so_far(void) {
    return (interruptions){count, last_signal, from_terminal};
}
