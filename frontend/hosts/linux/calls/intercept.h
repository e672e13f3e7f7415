/* Takes chosen system calls of a program and all its descendants, through seccomp's user
 * notification (see seccomp_unotify(2)). It needs no privilege. */
#ifndef HOSTS_LINUX_CALLS_INTERCEPT_H
#define HOSTS_LINUX_CALLS_INTERCEPT_H

#include <sys/stat.h>

#include "hosts/linux/devices/caller.h"

/* Filled in place, and not to be copied. */
typedef struct {
    caller who;
    int listener;
    uint64_t id;
    int number;
    uint64_t values[6];
    uint64_t instruction;
} system_call;

/* From now on these calls wait for the listener that is returned, as do ioctls of the SPI, GPIO and
 * I2C drivers, and reads, writes and fstat on watched descriptors. A failure is a negative errno.
 */
int intercept_begin(const int *numbers, size_t count);

bool intercept_is_watched(int descriptor);

/* Blocks, so poll the listener first. False if the call was withdrawn meanwhile. */
bool intercept_receive(int listener, system_call *call);
void intercept_answer(const system_call *call, long result);

/* False if the text is out of reach or does not fit. */
bool intercept_read_text(const system_call *call, uint64_t address, char *text, size_t size);

/* Of one of the caller's descriptors. AT_FDCWD has a path, and no status. */
bool intercept_file_status(const system_call *call, int descriptor, struct stat *status);
bool intercept_file_path(const system_call *call, int descriptor, char *path, size_t size);

/* As F_GETFL would give them; 0 if they cannot be had. */
int intercept_file_flags(const system_call *call, int descriptor);

#endif
