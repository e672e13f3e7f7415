/* The thread that made a system call, as a device driver sees it. Drivers return what the kernel
 * would: a count, or a negative errno. */
#ifndef HOSTS_LINUX_DEVICES_CALLER_H
#define HOSTS_LINUX_DEVICES_CALLER_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define CALL_PASSES LONG_MIN /* a result: the call is the real kernel's to answer */

typedef struct caller caller;
struct caller {
    pid_t thread;
    bool (*read)(const caller *who, uint64_t address, void *bytes, size_t size);
    bool (*write)(const caller *who, uint64_t address, const void *bytes, size_t size);

    /* Returns the number of the caller's copy. Only a `watched` one's reads and writes reach us. */
    int (*give)(const caller *who, int descriptor, bool watched, bool close_on_exec);
    void *context;
};

#endif
