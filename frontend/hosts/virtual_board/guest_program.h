/* Runs a program that uses guest/epdemu_guest.h as the processor of a board. */
#ifndef HOSTS_VIRTUAL_BOARD_GUEST_PROGRAM_H
#define HOSTS_VIRTUAL_BOARD_GUEST_PROGRAM_H

#include "hosts/live/wiring.h"

typedef struct {
    const char *name; /* for messages */
    const char *noun; /* "sketch", "script"; NULL for "firmware" */
    const pinout *pins;

    char *const *words;       /* the command, found on PATH; ends in NULL */
    char *const *environment; /* "NAME=VALUE" to add, ending in NULL; or NULL */
    const char *files;        /* what the file system holds without --files; or NULL */
    bool starts_in_files;     /* its working folder is the file system */

    bool inputs_rest_high; /* an input that nothing drives reads high, as buttons mostly do */
    bool is_application;   /* it may well update once a minute, so it may be idle for longer */
    bool has_battery;      /* analog pins read half the battery's voltage even without --battery */
    /* The wiring is then the options' and the pinout's usual one, and --panel spares the trial. */
    bool trial_is_slow;

    /* Processor time without a guest call, after which it is taken to be in `while (1);`. 0 is a
     * second, for which the boards that it is written for would need minutes. */
    epd_time spin_limit;
} guest_program;

/* Runs a silent trial to find the wiring, and then the real run, each with all its reboots. Writes
 * the outputs and returns the exit status, which is the program's own if it exits with a failure.
 * Its standard output and error are ours in the real run. */
int guest_program_run(const arguments *args, const guest_program *program);

#endif
