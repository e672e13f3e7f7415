/* epdemu-clock.so: preloaded so that a program's clocks count the sleeps that were skipped, and
 * tell the date of --start-time. Clocks are read with no system call, so this cannot be done from
 * outside. Deadlines are put back by as much on their way to the kernel. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "hosts/link/protocol.h"
#include "hosts/linux/guest/clock_offsets.h"

/* The C library's function of that name. */
#define REAL(name)                                                                                 \
    ({                                                                                             \
        static void *_Atomic found;                                                                \
        (__typeof__(name) *)find_next(#name, &found);                                              \
    })

static const clock_offsets *offsets;

/* Older loaders would otherwise give the oldest version of a condition variable's functions. */
static void *find_next(const char *name, void *_Atomic *found) {
    if (!*found) {
        void *newer = dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2");
        *found = newer ? newer : dlsym(RTLD_NEXT, name);
    }
    return *found;
}

__attribute__((constructor)) static void map_offsets(void) {
    int saved_errno = errno;
    const char *folder = getenv(LIVE_FOLDER_VARIABLE);
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s" CLOCK_OFFSETS_FILE, folder ? folder : "");
    int file = folder ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file >= 0) {
        void *shared = mmap(NULL, sizeof *offsets, PROT_READ, MAP_SHARED, file, 0);
        offsets = shared == MAP_FAILED ? NULL : shared;
        close(file);
    }
    errno = saved_errno;
}

static int64_t offset_of(bool is_date) {
    return offsets ? offsets->skipped + (is_date ? offsets->date : 0) : 0;
}

static struct timespec shifted(struct timespec time, int64_t span) {
    const long second = (long)EPD_SECOND;
    if (!span || time.tv_nsec < 0 || time.tv_nsec >= second || time.tv_sec < 0 ||
        time.tv_sec > LONG_MAX / 2)
        return time;
    long nanoseconds = time.tv_nsec + span % second + second;
    time.tv_sec += span / second + (nanoseconds / second - 1);
    time.tv_nsec = nanoseconds % second;
    return time.tv_sec < 0 ? (struct timespec){0, 1} : time;
}

static bool tells_date(clockid_t clock) {
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ||
           clock == CLOCK_REALTIME_ALARM || clock == CLOCK_TAI;
}

/* A condition variable or a timer does not say which clock it uses, so it is the nearer one. */
static struct timespec real_deadline(struct timespec end) {
    struct timespec date = {0}, uptime = {0};
    clock_gettime(CLOCK_REALTIME, &date);
    clock_gettime(CLOCK_MONOTONIC, &uptime);
    bool is_date =
        (end.tv_sec >= date.tv_sec / 2 + uptime.tv_sec / 2) == (date.tv_sec > uptime.tv_sec);
    return shifted(end, -offset_of(is_date));
}

static bool tells_time(clockid_t clock) {
    return clock >= 0 && clock != CLOCK_PROCESS_CPUTIME_ID && clock != CLOCK_THREAD_CPUTIME_ID;
}

#define REAL_DEADLINE(deadline) ((struct timespec[]){real_deadline(*(deadline))})

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved
int clock_gettime(clockid_t clock, struct timespec *now) {
    int result = REAL(clock_gettime)(clock, now);
    if (result == 0 && tells_time(clock))
        *now = shifted(*now, offset_of(tells_date(clock)));
    return result;
}

int gettimeofday(struct timeval *restrict now, void *restrict zone) {
    struct timespec exact;
    int result = REAL(gettimeofday)(now, zone);
    struct timeval *volatile wanted = now; /* declared as never NULL, and yet it may be */
    if (result == 0 && wanted && clock_gettime(CLOCK_REALTIME, &exact) == 0)
        TIMESPEC_TO_TIMEVAL(now, &exact);
    return result;
}

int timespec_get(struct timespec *now, int base) {
    return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, now) == 0 ? base : 0;
}

time_t time(time_t *copy) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    if (copy)
        *copy = now.tv_sec;
    return now.tv_sec;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *end, struct timespec *left) {
    bool is_deadline = end && flags & TIMER_ABSTIME && tells_time(clock);
    return REAL(clock_nanosleep)(clock, flags, is_deadline ? REAL_DEADLINE(end) : end, left);
}

int pthread_cond_timedwait(pthread_cond_t *restrict condition, pthread_mutex_t *restrict mutex,
                           const struct timespec *restrict end) {
    return REAL(pthread_cond_timedwait)(condition, mutex, REAL_DEADLINE(end));
}

int pthread_cond_clockwait(pthread_cond_t *restrict condition, pthread_mutex_t *restrict mutex,
                           clockid_t clock, const struct timespec *restrict end) {
    return REAL(pthread_cond_clockwait)(condition, mutex, clock, REAL_DEADLINE(end));
}

int pthread_mutex_timedlock(pthread_mutex_t *restrict mutex, const struct timespec *restrict end) {
    return REAL(pthread_mutex_timedlock)(mutex, REAL_DEADLINE(end));
}

int pthread_mutex_clocklock(pthread_mutex_t *restrict mutex, clockid_t clock,
                            const struct timespec *restrict end) {
    return REAL(pthread_mutex_clocklock)(mutex, clock, REAL_DEADLINE(end));
}

int sem_timedwait(sem_t *restrict semaphore, const struct timespec *restrict end) {
    return REAL(sem_timedwait)(semaphore, REAL_DEADLINE(end));
}

int sem_clockwait(sem_t *restrict semaphore, clockid_t clock, const struct timespec *restrict end) {
    return REAL(sem_clockwait)(semaphore, clock, REAL_DEADLINE(end));
}

int timerfd_settime(int timer, int flags, const struct itimerspec *setting,
                    struct itimerspec *earlier) {
    struct itimerspec real = *setting;
    if (flags & TFD_TIMER_ABSTIME && (real.it_value.tv_sec || real.it_value.tv_nsec))
        real.it_value = real_deadline(real.it_value);
    return REAL(timerfd_settime)(timer, flags, &real, earlier);
}

/* Rust's and C++'s own libraries wait on futexes through this. */
long syscall(long number, ...) {
    va_list values;
    va_start(values, number);
    long first = va_arg(values, long), operation = va_arg(values, long);
    long third = va_arg(values, long);
    const struct timespec *end = va_arg(values, const struct timespec *);
    long fifth = va_arg(values, long), sixth = va_arg(values, long);
    va_end(values);
    bool is_deadline =
        number == SYS_futex && ((int)operation & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET && end;
    return REAL(syscall)(number, first, operation, third, is_deadline ? REAL_DEADLINE(end) : end,
                         fifth, sixth);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
