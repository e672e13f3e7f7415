/* Leaves the call stack of a crash in the mailbox, for epdemu to turn into functions and lines. */
#include <signal.h>
#include <unwind.h>

#include "mailbox.h"

enum { HANDLER_STACK_SIZE = 64 * 1024 };

/* The frames begin with the one that the signal interrupted. The others hold return addresses,
 * which may already be on the next line. */
static _Unwind_Reason_Code note_frame(struct _Unwind_Context *context, void *box) {
    mailbox *mail = box;
    int interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(context, &interrupted);
    if (interrupted || mail->frame_count)
        mail->frames[mail->frame_count++] = address - !interrupted;
    return mail->frame_count < MAILBOX_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void note_crash(int number) {
    _Unwind_Backtrace(note_frame, guest_mailbox());
    raise(number);
}

void guest_report_crashes(void) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
    static char room[HANDLER_STACK_SIZE];
    stack_t stack = {.ss_sp = room, .ss_size = sizeof room};
    struct sigaction action = {.sa_handler = note_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    struct sigaction earlier;
    /* A sanitizer that is there first says more than we can. */
    if (sigaction(SIGSEGV, NULL, &earlier) != 0 || earlier.sa_handler != SIG_DFL)
        return;
    guest_mailbox()->reports_crashes = true;
    sigaltstack(&stack, NULL);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        sigaction(fatal[i], &action, NULL);
}
