/* How far a program's clocks are ahead of this computer's. epdemu and the program both map it. */
#ifndef HOSTS_LINUX_GUEST_CLOCK_OFFSETS_H
#define HOSTS_LINUX_GUEST_CLOCK_OFFSETS_H

#include <stdint.h>

#define CLOCK_OFFSETS_FILE "/clock-offsets" /* in the run's folder */

typedef struct {
    _Atomic int64_t skipped; /* nanoseconds, on every clock */
    int64_t date;            /* more of them on the clocks that tell the date, for --start-time */
} clock_offsets;

#endif
