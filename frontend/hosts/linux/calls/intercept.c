#include "hosts/linux/calls/intercept.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/seccomp.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

/* Little-endian machines whose C library has the kernel's own struct stat and struct timespec. */
#if defined __x86_64__ && !defined __ILP32__
#define NATIVE_MACHINE AUDIT_ARCH_X86_64
#elif defined __AARCH64EL__
#define NATIVE_MACHINE AUDIT_ARCH_AARCH64
#else
#define NATIVE_MACHINE 0
#endif

/* From Linux 5.19 and 6.6; older kernels refuse them, and work without. */
#define FLAG_WAIT_KILLABLE (1UL << 5)
#define SET_LISTENER_FLAGS SECCOMP_IOW(4, __u64)
#define FLAG_SAME_PROCESSOR 1UL

/* Watched descriptors get numbers that programs seldom reach and select() still takes, so that
 * other reads and writes run at full speed. */
enum { FIRST_WATCHED = 768, WATCHED_MASK = ~0xff, END_WATCHED = 1024 };
enum { LONGEST_FILTER = 160, SMALLEST_PAGE = 4096, PROC_PATH_SIZE = 48 };

typedef struct {
    struct sock_filter steps[LONGEST_FILTER];
    unsigned short count;
} filter;

static void add(filter *rules, uint16_t code, uint32_t value, uint8_t if_true, uint8_t if_false) {
    rules->steps[rules->count++] = (struct sock_filter){code, if_true, if_false, value};
}

static void load(filter *rules, size_t offset) {
    add(rules, BPF_LD | BPF_W | BPF_ABS, (uint32_t)offset, 0, 0);
}

static void take_if_equal(filter *rules, uint32_t value) {
    add(rules, BPF_JMP | BPF_JEQ | BPF_K, value, 0, 1);
    add(rules, BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF, 0, 0);
}

/* Settles one call: it is taken if its argument, under the mask, is one of the values. */
static void take_by_argument(filter *rules, int number, size_t argument, uint32_t mask,
                             const uint32_t *values, uint8_t count) {
    add(rules, BPF_JMP | BPF_JEQ | BPF_K, (uint32_t)number, 0, 2 * count + 3);
    load(rules, offsetof(struct seccomp_data, args) + argument * sizeof(uint64_t));
    add(rules, BPF_ALU | BPF_AND | BPF_K, mask, 0, 0);
    for (uint8_t i = 0; i < count; i++)
        take_if_equal(rules, values[i]);
    add(rules, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);
}

static void write_filter(filter *rules, const int *numbers, size_t count) {
    enum { TYPE = _IOC_TYPEMASK << _IOC_TYPESHIFT };
    static const int on_descriptors[] = {SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_fstat};
    static const uint32_t watched = FIRST_WATCHED;
    static const uint32_t drivers[] = {SPI_IOC_RD_MODE & TYPE, GPIO_GET_CHIPINFO_IOCTL & TYPE,
                                       I2C_SLAVE & TYPE};
    load(rules, offsetof(struct seccomp_data, arch));
    add(rules, BPF_JMP | BPF_JEQ | BPF_K, NATIVE_MACHINE, 1, 0);
    add(rules, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);
    load(rules, offsetof(struct seccomp_data, nr));
    for (size_t i = 0; i < sizeof on_descriptors / sizeof *on_descriptors; i++)
        take_by_argument(rules, on_descriptors[i], 0, (uint32_t)WATCHED_MASK, &watched, 1);
    take_by_argument(rules, SYS_ioctl, 1, TYPE, drivers, sizeof drivers / sizeof *drivers);
    for (size_t i = 0; i < count; i++)
        take_if_equal(rules, (uint32_t)numbers[i]);
    add(rules, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);
}

int intercept_begin(const int *numbers, size_t count) {
    if (!NATIVE_MACHINE)
        return -ENOSYS;
    filter rules = {0};
    write_filter(&rules, numbers, count);
    struct sock_fprog program = {rules.count, rules.steps};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    unsigned long flags = SECCOMP_FILTER_FLAG_NEW_LISTENER;
    long listener =
        syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags | FLAG_WAIT_KILLABLE, &program);
    if (listener < 0 && errno == EINVAL)
        listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &program);
    if (listener < 0)
        return -errno;
    ioctl((int)listener, SET_LISTENER_FLAGS, FLAG_SAME_PROCESSOR);
    return (int)listener;
}

bool intercept_is_watched(int descriptor) {
    return descriptor >= FIRST_WATCHED && descriptor < END_WATCHED;
}

static struct iovec far_side(uint64_t address, size_t size) {
    return (struct iovec){(void *)(uintptr_t)address, size}; // NOLINT(performance-no-int-to-ptr)
}

static bool read_memory(const caller *who, uint64_t address, void *bytes, size_t size) {
    struct iovec near = {bytes, size}, far = far_side(address, size);
    return process_vm_readv(who->thread, &near, 1, &far, 1, 0) == (ssize_t)size;
}

/* A caller that a signal has called away may be using its buffer for something else by now. */
static bool write_memory(const caller *who, uint64_t address, const void *bytes, size_t size) {
    const system_call *call = who->context;
    struct iovec near = {(void *)bytes, size}, far = far_side(address, size);
    return ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &call->id) == 0 &&
           process_vm_writev(who->thread, &near, 1, &far, 1, 0) == (ssize_t)size;
}

static const char *link_to(const caller *who, int descriptor, char link[PROC_PATH_SIZE]) {
    if (descriptor == AT_FDCWD)
        snprintf(link, PROC_PATH_SIZE, "/proc/%d/cwd", who->thread);
    else
        snprintf(link, PROC_PATH_SIZE, "/proc/%d/fd/%d", who->thread, descriptor);
    return link;
}

static int give_descriptor(const caller *who, int descriptor, bool watched, bool close_on_exec) {
    const system_call *call = who->context;
    struct seccomp_notif_addfd gift = {.id = call->id,
                                       .srcfd = (uint32_t)descriptor,
                                       .newfd_flags = close_on_exec ? O_CLOEXEC : 0};
    for (int number = FIRST_WATCHED; watched && number < END_WATCHED && !gift.newfd; number++) {
        char link[PROC_PATH_SIZE];
        struct stat status;
        if (lstat(link_to(who, number, link), &status) < 0 && errno == ENOENT)
            gift.newfd = (uint32_t)number;
    }
    if (watched && !gift.newfd)
        return -EMFILE;
    gift.flags = watched ? SECCOMP_ADDFD_FLAG_SETFD : 0;
    int given;
    do
        given = ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &gift);
    while (given < 0 && errno == EINTR);
    return given < 0 ? -EMFILE : given;
}

bool intercept_receive(int listener, system_call *call) {
    struct seccomp_notif notice = {0};
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) < 0)
        return false;
    *call =
        (system_call){.who = {(pid_t)notice.pid, read_memory, write_memory, give_descriptor, call},
                      .listener = listener,
                      .id = notice.id,
                      .number = notice.data.nr,
                      .instruction = notice.data.instruction_pointer};
    memcpy(call->values, notice.data.args, sizeof call->values);
    return true;
}

void intercept_answer(const system_call *call, long result) {
    struct seccomp_notif_resp answer = {.id = call->id};
    if (result == CALL_PASSES)
        answer.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    else if (result < 0)
        answer.error = (int)result;
    else
        answer.val = result;
    while (ioctl(call->listener, SECCOMP_IOCTL_NOTIF_SEND, &answer) < 0 && errno == EINTR)
        continue;
}

/* A page at a time, since the one after the text may not be there. */
bool intercept_read_text(const system_call *call, uint64_t address, char *text, size_t size) {
    for (size_t done = 0, part; done < size; done += part) {
        part = SMALLEST_PAGE - (address + done) % SMALLEST_PAGE;
        part = part < size - done ? part : size - done;
        if (!call->who.read(&call->who, address + done, text + done, part))
            return false;
        if (memchr(text + done, '\0', part))
            return true;
    }
    return false;
}

bool intercept_file_status(const system_call *call, int descriptor, struct stat *status) {
    char link[PROC_PATH_SIZE];
    return descriptor >= 0 && stat(link_to(&call->who, descriptor, link), status) == 0;
}

bool intercept_file_path(const system_call *call, int descriptor, char *path, size_t size) {
    char link[PROC_PATH_SIZE];
    ssize_t length = readlink(link_to(&call->who, descriptor, link), path, size);
    if (length <= 0 || (size_t)length >= size)
        return false;
    path[length] = '\0';
    return true;
}

int intercept_file_flags(const system_call *call, int descriptor) {
    static const char label[] = "flags:";
    char path[PROC_PATH_SIZE], line[PROC_PATH_SIZE];
    snprintf(path, sizeof path, "/proc/%d/fdinfo/%d", call->who.thread, descriptor);
    FILE *details = fopen(path, "re");
    long flags = 0;
    while (details && fgets(line, sizeof line, details))
        if (!strncmp(line, label, strlen(label)))
            flags = strtol(line + strlen(label), NULL, 8);
    if (details)
        fclose(details);
    return (int)flags;
}
