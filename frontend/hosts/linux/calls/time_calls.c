/* System calls that wait. A fast run skips them, and any run notices a wait for a sleeping chip. */
#include <poll.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>

#include "hosts/link/wires.h"
#include "hosts/linux/calls/supervisor.h"
#include "hosts/linux/devices/gpio_chip.h"

/* A longer one is a way of waiting for ever. */
#define LONGEST_SKIP (EPD_SECOND * 60 * 60 * 24 * 31)
#define FUTILE_STEP (100 * EPD_MS)

size_t time_call_numbers(int *numbers, bool fast) {
    size_t count = 0;
    numbers[count++] = SYS_ppoll;
#ifdef SYS_poll
    numbers[count++] = SYS_poll;
    if (fast)
        numbers[count++] = SYS_select;
#endif
    if (fast) {
        numbers[count++] = SYS_nanosleep;
        numbers[count++] = SYS_clock_nanosleep;
        numbers[count++] = SYS_pselect6;
    }
    return count;
}

static epd_time span_of(int64_t seconds, int64_t part, epd_time unit) {
    if (seconds < 0 || part < 0 || (epd_time)part >= EPD_SECOND / unit ||
        (epd_time)seconds > LONGEST_SKIP / EPD_SECOND)
        return EPD_NEVER;
    return (epd_time)seconds * EPD_SECOND + (epd_time)part * unit;
}

/* From a timespec, or with EPD_US from a timeval. EPD_NEVER if it is absent or wrong. */
static epd_time read_span(const system_call *call, uint64_t address, epd_time unit) {
    int64_t fields[2];
    if (!address || !call->who.read(&call->who, address, fields, sizeof fields))
        return EPD_NEVER;
    return span_of(fields[0], fields[1], unit);
}

static epd_time read_clock_sleep(const system_call *call) {
    clockid_t clock = (clockid_t)call->values[0];
    struct timespec end, now;
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC && clock != CLOCK_BOOTTIME)
        return EPD_NEVER;
    if (!(call->values[1] & TIMER_ABSTIME))
        return read_span(call, call->values[2], 1);
    if (!call->who.read(&call->who, call->values[2], &end, sizeof end) || end.tv_sec < 0 ||
        end.tv_nsec < 0 || clock_gettime(clock, &now) < 0)
        return EPD_NEVER;
    bool borrows = end.tv_nsec < now.tv_nsec;
    return span_of(end.tv_sec - now.tv_sec - borrows,
                   end.tv_nsec - now.tv_nsec + (borrows ? (long)EPD_SECOND : 0), 1);
}

/* Libraries have threads that tick in the background, and would race the clock. So only one thread
 * of a process skips: the one that drives the panel, or failing that the first. */
static bool may_skip(const supervisor *kernel, pid_t thread) {
    pid_t driver = kernel->pi->driver;
    if (!live_is_fast(kernel->pi->host) || !live_running(kernel->pi->host))
        return false;
    return thread == driver || (tgkill(thread, thread, 0) == 0 && tgkill(thread, driver, 0) != 0);
}

static long skip_sleep(const supervisor *kernel, const system_call *call, epd_time span) {
    if (span == EPD_NEVER || !may_skip(kernel, call->who.thread))
        return CALL_PASSES;
    live_advance(kernel->pi->host, live_now(kernel->pi->host) + span);
    return 0;
}

static void skip_to_edge(live_host *host, const device_file *file, epd_time deadline) {
    epd_time futile = 0;
    while (!device_file_has_records(file) && live_now(host) < deadline && live_running(host)) {
        epd_time next = epd_next_change(live_device(host));
        if (next == EPD_NEVER && futile <= 2 * WIRES_GIVE_UP_AFTER &&
            live_get_pin(host, EPD_PIN_BUSY)) {
            futile += FUTILE_STEP;
            next = live_now(host) + FUTILE_STEP;
        }
        if (next == EPD_NEVER && deadline == EPD_NEVER)
            return;
        live_advance(host, next < deadline ? next : deadline);
    }
}

bool time_await_edge(supervisor *kernel, const system_call *call, const device_file *file,
                     epd_time timeout) {
    raspberry_pi *pi = kernel->pi;
    if (call->who.thread != pi->driver || !timeout || !gpio_awaits_busy(pi, file))
        return false;
    epd_time deadline = timeout == EPD_NEVER ? EPD_NEVER : live_now(pi->host) + timeout;
    if (live_is_fast(pi->host))
        skip_to_edge(pi->host, file, deadline);
    if (device_file_has_records(file))
        return false;
    kernel->waiter = call->who.thread;
    kernel->waiter_deadline = deadline;
    return live_now(pi->host) >= deadline;
}

/* To the host, a thread that is blocked on a high BUSY keeps polling it. */
void time_tend_waiter(supervisor *kernel) {
    live_host *host = kernel->pi->host;
    if (kernel->waiter &&
        (live_now(host) >= kernel->waiter_deadline || !live_get_pin(host, EPD_PIN_BUSY)))
        kernel->waiter = 0;
}

static long answer_poll(supervisor *kernel, const system_call *call, epd_time timeout) {
    struct pollfd watch;
    if (call->values[1] == 0)
        return skip_sleep(kernel, call, timeout);
    if (call->values[1] != 1 || call->who.thread != kernel->pi->driver ||
        !call->who.read(&call->who, call->values[0], &watch, sizeof watch))
        return CALL_PASSES;
    const device_file *file = supervisor_find_file(kernel, call, watch.fd);
    if (!file || !time_await_edge(kernel, call, file, timeout))
        return CALL_PASSES;
    watch.revents = 0;
    return call->who.write(&call->who, call->values[0], &watch, sizeof watch) ? 0 : CALL_PASSES;
}

static long answer_select(const supervisor *kernel, const system_call *call, epd_time unit) {
    if ((int)call->values[0] != 0)
        return CALL_PASSES;
    return skip_sleep(kernel, call, read_span(call, call->values[4], unit));
}

long time_call_answer(supervisor *kernel, const system_call *call) {
    switch (call->number) {
    case SYS_nanosleep:
        return skip_sleep(kernel, call, read_span(call, call->values[0], 1));
    case SYS_clock_nanosleep:
        return skip_sleep(kernel, call, read_clock_sleep(call));
    case SYS_pselect6:
        return answer_select(kernel, call, 1);
    case SYS_ppoll:
        return answer_poll(kernel, call, read_span(call, call->values[2], 1));
#ifdef SYS_poll
    case SYS_select:
        return answer_select(kernel, call, EPD_US);
    case SYS_poll: {
        int milliseconds = (int)call->values[2];
        return answer_poll(kernel, call,
                           milliseconds < 0 ? EPD_NEVER : (epd_time)milliseconds * EPD_MS);
    }
#endif
    default:
        return CALL_PASSES;
    }
}
