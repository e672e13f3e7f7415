/* How a fast run tells a program's clocks how much time it has skipped. */
#ifndef HOSTS_LINUX_CLOCK_SKIPPED_TIME_H
#define HOSTS_LINUX_CLOCK_SKIPPED_TIME_H

/* In the run's folder: one 64-bit count of nanoseconds, which both sides map. */
#define SKIPPED_TIME_FILE "/skipped"

#endif
