#include "hosts/linux/calls/supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hosts/link/packet.h"
#include "hosts/linux/calls/environment.h"
#include "hosts/linux/calls/overlay.h"
#include "hosts/linux/devices/gpio_chip.h"
#include "hosts/live/program.h"
#include "support/fail.h"

#define NEEDS "Emulating a Pi needs Linux 5.9 or later on x86-64 or arm64, "

enum { PARENT, CHILD };

typedef struct {
    supervisor kernel;
    live_host *host;
    live_adapter adapter;
    program_environment extras;
    int handover[2]; /* carries the listener from the child */
    int listener;
    bool has_reached_memory;
} pi_run;

device_file *supervisor_find_file(const supervisor *kernel, const system_call *call,
                                  int descriptor) {
    struct stat status;
    if (!intercept_file_status(call, descriptor, &status))
        return NULL;
    device_file *file = kernel->pi->files;
    while (file && (file->inode != status.st_ino || file->device != status.st_dev))
        file = file->next;
    return file;
}

static bool is_file_call(const system_call *call) {
    return call->number == SYS_ioctl || call->number == SYS_read || call->number == SYS_write ||
           call->number == SYS_readv || call->number == SYS_writev;
}

static bool blocks(const system_call *call) {
    return !(intercept_file_flags(call, (int)call->values[0]) & O_NONBLOCK);
}

/* These drivers know no vectors, so the kernel calls them for each part until one falls short. */
static long transfer_vector(supervisor *kernel, const system_call *call, device_file *file) {
    long total = 0;
    if (call->values[2] > IOV_MAX)
        return -EINVAL;
    for (uint64_t i = 0; i < call->values[2]; i++) {
        struct iovec part;
        if (!call->who.read(&call->who, call->values[1] + i * sizeof part, &part, sizeof part))
            return -EFAULT;
        long done = pi_read_or_write(kernel->pi, &call->who, file, call->number == SYS_writev,
                                     (uintptr_t)part.iov_base, part.iov_len);
        if (done < 0)
            return total ? total : done;
        total += done;
        if ((size_t)done < part.iov_len)
            break;
    }
    return total;
}

static long answer_call(supervisor *kernel, const system_call *call) {
    if (!is_file_call(call)) {
        long result = path_call_answer(kernel, call);
        return result == CALL_PASSES ? time_call_answer(kernel, call) : result;
    }
    device_file *file = supervisor_find_file(kernel, call, (int)call->values[0]);
    if (!file)
        return CALL_PASSES;
    if (call->number == SYS_ioctl)
        return pi_ioctl(kernel->pi, &call->who, file, (uint32_t)call->values[1], call->values[2]);
    long result = call->number == SYS_readv || call->number == SYS_writev
                      ? transfer_vector(kernel, call, file)
                      : pi_read_or_write(kernel->pi, &call->who, file, call->number == SYS_write,
                                         call->values[1], call->values[2]);
    if (result == CALL_PASSES && blocks(call))
        time_await_edge(kernel, call, file, EPD_NEVER);
    return result;
}

/* Without its memory we could not see what it opens, and it would reach the real devices. */
static bool can_reach_memory(pi_run *run, const system_call *call) {
    uint8_t byte;
    if (run->has_reached_memory || call->who.read(&call->who, call->instruction, &byte, 1))
        return run->has_reached_memory = true;
    live_stop(run->host, EXIT_UNUSABLE,
              "cannot read the program's memory: %s. " NEEDS
              "with kernel.yama.ptrace_scope below 2",
              strerror(errno));
    return false;
}

static void serve_call(pi_run *run) {
    system_call call;
    if (!intercept_receive(run->listener, &call))
        return;
    /* What the caller wrote or closed before this call must take effect first. */
    device_files_tend(run->kernel.pi);
    if (call.who.thread == run->kernel.waiter)
        run->kernel.waiter = 0;
    long result = can_reach_memory(run, &call) ? answer_call(&run->kernel, &call) : -EPERM;
    if (result != CALL_PASSES)
        live_keep_pace(run->host);
    if (run->extras.clocks)
        run->extras.clocks->skipped = (int64_t)live_skipped(run->host);
    intercept_answer(&call, result);
}

static void take_listener(pi_run *run) {
    int cause = EPIPE;
    packet message = {&cause, sizeof cause, NULL, 0, -1};
    epd_packet_receive(run->handover[PARENT], &message);
    run->adapter.descriptors[0] = run->listener = message.descriptor;
    if (run->listener < 0)
        live_stop(run->host, EXIT_UNUSABLE,
                  "cannot take the program's system calls: %s. " NEEDS
                  "where seccomp's user notification is allowed and not in use",
                  strerror(cause));
}

static void tend(void *context, bool called) {
    pi_run *run = context;
    if (called && run->listener < 0)
        take_listener(run);
    else if (called)
        serve_call(run);
    else
        device_files_tend(run->kernel.pi);
    time_tend_waiter(&run->kernel);
}

static void set_line(void *context, int line, bool level) {
    const pi_run *run = context;
    gpio_set_latch(run->kernel.pi, line, level);
}

static bool prepare(void *context, const char *folder, epd_error *error) {
    pi_run *run = context;
    run->kernel.root = formatted("%s/root", folder);
    return overlay_create(run->kernel.root, run->kernel.pi->spi_buffer, error) &&
           environment_prepare(&run->extras, folder, live_is_fast(run->host),
                               run->kernel.pi->date_offset, error);
}

static void enter(void *context) {
    const pi_run *run = context;
    environment_apply(&run->extras);
    int numbers[MOST_CALL_NUMBERS];
    size_t count = path_call_numbers(numbers);
    count += time_call_numbers(numbers + count, live_is_fast(run->host));
    int listener = intercept_begin(numbers, count), cause = -listener;
    epd_packet_send(run->handover[CHILD], &(packet){&cause, sizeof cause, NULL, 0, listener});
    if (listener < 0)
        _exit(EXIT_DONE); /* the parent has the failure to report */
}

/* With no listener, processes that the program leaves behind could open no file at all. So a child
 * lets their calls through until they are gone, and hangs up on any that drives the panel. */
static void see_out_survivors(const pi_run *run) {
    struct pollfd watch = {.fd = run->listener, .events = POLLIN};
    if (run->listener < 0 || (poll(&watch, 1, 0) > 0 && watch.revents & POLLHUP) || fork() != 0)
        return;
    setsid();
    signal(SIGTERM, SIG_DFL);
    watch.fd = dup2(run->listener, 0);
    closefrom(1);
    while (poll(&watch, 1, -1) < 0 || !(watch.revents & POLLHUP)) {
        system_call call;
        if (!(watch.revents & POLLIN) || !intercept_receive(watch.fd, &call))
            continue;
        if (is_file_call(&call) && supervisor_find_file(&run->kernel, &call, (int)call.values[0]))
            kill(call.who.thread, SIGHUP);
        intercept_answer(&call, path_call_refusal(&run->kernel, &call));
    }
    _exit(EXIT_DONE);
}

static void leave(void *context) {
    pi_run *run = context;
    struct pollfd watch = {.fd = run->handover[PARENT], .events = POLLIN};
    if (poll(&watch, 1, 0) > 0)
        take_listener(run);
    device_files_tend(run->kernel.pi);
    header_review(run->kernel.pi);
    see_out_survivors(run);
    live_listen(run->host, NULL, NULL);
    pi_destroy(run->kernel.pi);
}

int supervisor_run(live_host *host, const pi_setup *setup, char *const *argv) {
    pi_run run = {.host = host, .listener = -1};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, run.handover) < 0 ||
        !(run.kernel.pi = pi_create(host, &setup->board, setup->spi_buffer))) {
        epd_error error;
        fail(&error, "cannot set up the board: %s", strerror(errno));
        live_abandon(host);
        return complain(&error);
    }
    run.kernel.pi->i2c_devices = setup->i2c_devices;
    run.kernel.pi->date_offset = setup->date_offset;
    run.adapter = (live_adapter){&run,
                                 prepare,
                                 enter,
                                 tend,
                                 set_line,
                                 leave,
                                 {run.handover[PARENT], run.kernel.pi->watcher}};
    int status = live_run_program(host, argv, &run.adapter);
    close(run.handover[PARENT]);
    close(run.handover[CHILD]);
    if (run.listener >= 0)
        close(run.listener);
    environment_free(&run.extras);
    free(run.kernel.root);
    return status;
}
