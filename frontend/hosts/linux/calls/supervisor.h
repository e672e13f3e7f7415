/* Stands in for the Pi's kernel: answers those of a program's system calls that concern the board.
 */
#ifndef HOSTS_LINUX_CALLS_SUPERVISOR_H
#define HOSTS_LINUX_CALLS_SUPERVISOR_H

#include "hosts/linux/calls/intercept.h"
#include "hosts/linux/devices/pi.h"

typedef struct {
    hat board;
    size_t spi_buffer;
    i2c_bus *i2c_devices; /* or NULL */
    int64_t date_offset;  /* from this computer's date, in nanoseconds */
} pi_setup;

/* Runs the program on such a Pi, closes the host and returns the exit status. */
int supervisor_run(live_host *host, const pi_setup *setup, char *const *argv);

/* ---- Between the files of this folder ---- */

typedef struct {
    raspberry_pi *pi;
    char *root; /* of the overlay */
    bool told_of_other_gpio, has_checked_char;

    pid_t waiter; /* a thread that the real kernel holds until an edge on BUSY; or 0 */
    epd_time waiter_deadline;
} supervisor;

enum { MOST_CALL_NUMBERS = 40 };

/* NULL if the caller's descriptor is not one of the board's. */
device_file *supervisor_find_file(const supervisor *kernel, const system_call *call,
                                  int descriptor);

/* Each of the first two lists its calls and returns how many. The answers are CALL_PASSES for
 * others. */
size_t path_call_numbers(int *numbers);
size_t time_call_numbers(int *numbers, bool fast);
long path_call_answer(supervisor *kernel, const system_call *call);
long time_call_answer(supervisor *kernel, const system_call *call);

/* For when the board has gone: its devices are missing, and the real ones are still hidden. */
long path_call_refusal(const supervisor *kernel, const system_call *call);

/* The caller is about to block on the file for `timeout`. True if all that time has been skipped
 * and nothing came. */
bool time_await_edge(supervisor *kernel, const system_call *call, const device_file *file,
                     epd_time timeout);
void time_tend_waiter(supervisor *kernel);

#endif
