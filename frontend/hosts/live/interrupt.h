/* Ctrl-C and its kin, held so that the outputs can be written first. */
#ifndef HOSTS_LIVE_INTERRUPT_H
#define HOSTS_LIVE_INTERRUPT_H

#include <stdbool.h>

typedef struct {
    int count;
    int signal;         /* the last one */
    bool from_terminal; /* then the whole foreground job got it */
} interruptions;

/* Also turns SIGPIPE into a failed write. Programs that are started meanwhile inherit nothing. */
void interrupts_catch(void);
void interrupts_release(void);
interruptions interrupts_so_far(void);

#endif
