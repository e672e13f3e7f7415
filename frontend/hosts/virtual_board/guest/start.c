/* Puts the C library of compiled firmware on the board: its clocks and sleeps are virtual, and its
 * standard output is the console. These definitions take the place of the library's own. */
#include <malloc.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "guest_tasks.h"

static ssize_t write_to_console(void *unused, const char *bytes, size_t count) {
    (void)unused;
    guest_console_write(bytes, count);
    return (ssize_t)count;
}

static ssize_t read_from_console(void *unused, char *bytes, size_t room) {
    (void)unused;
    guest_poll();
    size_t count = 0;
    while (count < room && guest_console_available())
        bytes[count++] = (char)guest_console_read();
    return count ? (ssize_t)count : -1;
}

static void use_console(FILE **stream, const char *mode) {
    FILE *console = fopencookie(
        NULL, mode, (cookie_io_functions_t){.read = read_from_console, .write = write_to_console});
    if (console && setvbuf(console, NULL, _IONBF, 0) == 0)
        *stream = console;
}

/* Without mapped blocks the heap stays at addresses that fit 32 bits. */
__attribute__((constructor(101))) static void start_c_library(void) {
    mallopt(M_MMAP_MAX, 0);
    guest_report_crashes();
    use_console(&stdout, "w");
    use_console(&stdin, "r");
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved
int clock_gettime(clockid_t clock, struct timespec *result) {
    guest_poll();
    bool is_calendar = clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE;
    int64_t now = is_calendar ? guest_system_time() : (int64_t)guest_uptime();
    *result = (struct timespec){now / (int64_t)GUEST_SECOND, now % (int64_t)GUEST_SECOND};
    return 0;
}

int clock_settime(clockid_t clock, const struct timespec *given) {
    (void)clock;
    guest_set_system_time((int64_t)((uint64_t)given->tv_sec * GUEST_SECOND) + given->tv_nsec);
    return 0;
}

int gettimeofday(struct timeval *restrict result, void *restrict zone) {
    (void)zone;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    *result = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    return 0;
}

int settimeofday(const struct timeval *given, const struct timezone *zone) {
    (void)zone;
    return given ? clock_settime(0, &(struct timespec){given->tv_sec, given->tv_usec * 1000}) : 0;
}

int adjtime(const struct timeval *change, struct timeval *left) {
    if (change)
        guest_set_system_time(guest_system_time() +
                              (change->tv_sec * INT64_C(1000000) + change->tv_usec) * 1000);
    if (left)
        *left = (struct timeval){0};
    return 0;
}

time_t time(time_t *result) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (result)
        *result = now.tv_sec;
    return now.tv_sec;
}

clock_t clock(void) {
    guest_poll();
    return (clock_t)(guest_uptime() / (GUEST_SECOND / CLOCKS_PER_SEC));
}

int nanosleep(const struct timespec *duration, struct timespec *left) {
    (void)left;
    guest_delay((uint64_t)duration->tv_sec * GUEST_SECOND + (uint64_t)duration->tv_nsec);
    return 0;
}

int usleep(useconds_t microseconds) {
    guest_delay(microseconds * GUEST_US);
    return 0;
}

unsigned sleep(unsigned seconds) {
    guest_delay(seconds * GUEST_SECOND);
    return 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
