/* System calls that name a file. Those in the overlay are answered from it. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "hosts/linux/calls/overlay.h"
#include "hosts/linux/calls/signed_char.h"
#include "hosts/linux/calls/supervisor.h"

enum { PATH_SIZE = 256, NODE_MODE = S_IFCHR | 0666 }; /* no path of the board's is longer */

typedef enum { OPEN, OPEN2, STAT, LSTAT, STATAT, STATX, ACCESS, READLINK, ATTRIBUTE } path_action;

static const struct {
    int number;
    path_action action;
    bool has_folder; /* a descriptor comes before the path */
} path_calls[] = {
#ifdef SYS_open
    {SYS_open, OPEN, false},           {SYS_stat, STAT, false},
    {SYS_lstat, LSTAT, false},         {SYS_access, ACCESS, false},
    {SYS_readlink, READLINK, false},
#endif
#ifdef SYS_newfstatat
    {SYS_newfstatat, STATAT, true},
#endif
    {SYS_openat, OPEN, true},          {SYS_openat2, OPEN2, true},
    {SYS_statx, STATX, true},          {SYS_faccessat, ACCESS, true},
    {SYS_faccessat2, ACCESS, true},    {SYS_readlinkat, READLINK, true},
    {SYS_getxattr, ATTRIBUTE, false},  {SYS_lgetxattr, ATTRIBUTE, false},
    {SYS_listxattr, ATTRIBUTE, false}, {SYS_llistxattr, ATTRIBUTE, false}};
enum { PATH_CALL_COUNT = sizeof path_calls / sizeof *path_calls };

typedef struct {
    const caller *who;
    const uint64_t *values;   /* those after the path */
    const device_node *node;  /* or NULL */
    char file[3 * PATH_SIZE]; /* under the root */
} lookup;

size_t path_call_numbers(int *numbers) {
    for (size_t i = 0; i < PATH_CALL_COUNT; i++)
        numbers[i] = path_calls[i].number;
    return PATH_CALL_COUNT;
}

static bool find_whole_path(const supervisor *kernel, const system_call *call, bool has_folder,
                            char *path, size_t size) {
    char name[PATH_SIZE], folder[PATH_SIZE] = "";
    if (!intercept_read_text(call, call->values[has_folder], name, sizeof name) || !*name)
        return false;
    if (*name != '/' && (!intercept_file_path(call, has_folder ? (int)call->values[0] : AT_FDCWD,
                                              folder, sizeof folder) ||
                         *folder != '/'))
        return false;
    size_t hidden = strlen(kernel->root);
    snprintf(path, size, "%s/%s", folder + (strncmp(folder, kernel->root, hidden) ? 0 : hidden),
             name);
    overlay_tidy_path(path);
    size_t length = strlen(path);
    if (name[strlen(name) - 1] == '/' && overlay_covers(path))
        snprintf(path + length, size - length, "/");
    return true;
}

static void tell_of_signed_char(supervisor *kernel, pid_t thread) {
    if (!kernel->has_checked_char && may_have_signed_char(thread))
        live_note(kernel->pi->host,
                  "may have been built with a signed char, and on a Pi char is unsigned. If text "
                  "beyond ASCII comes out wrong, build it with -g -funsigned-char");
    kernel->has_checked_char = true;
}

static long open_file(supervisor *kernel, const lookup *found, int flags) {
    if (found->node && flags & O_DIRECTORY)
        return -ENOTDIR;
    if (found->node && found->node->kind == FILE_SPI)
        tell_of_signed_char(kernel, found->who->thread);
    if (found->node)
        return pi_open(kernel->pi, found->who, found->node, flags);
    int file = open(found->file, O_RDONLY | O_CLOEXEC | (flags & (O_DIRECTORY | O_NOFOLLOW)));
    if (file < 0)
        return -errno;
    long result = (flags & O_ACCMODE) != O_RDONLY
                      ? -EACCES
                      : found->who->give(found->who, file, false, flags & O_CLOEXEC);
    close(file);
    return result;
}

static long put_status(const lookup *found, int flags, uint64_t address) {
    struct stat status;
    if (fstatat(AT_FDCWD, found->file, &status, flags & AT_SYMLINK_NOFOLLOW) < 0)
        return -errno;
    if (found->node) {
        status.st_mode = NODE_MODE;
        status.st_rdev = makedev(found->node->major, found->node->minor);
    }
    return found->who->write(found->who, address, &status, sizeof status) ? 0 : -EFAULT;
}

static long put_extended_status(const lookup *found) {
    struct statx status;
    int flags = (int)found->values[0] & AT_SYMLINK_NOFOLLOW;
    if (statx(AT_FDCWD, found->file, flags, (unsigned)found->values[1], &status) < 0)
        return -errno;
    if (found->node) {
        status.stx_mode = NODE_MODE;
        status.stx_rdev_major = found->node->major;
        status.stx_rdev_minor = found->node->minor;
    }
    return found->who->write(found->who, found->values[2], &status, sizeof status) ? 0 : -EFAULT;
}

static long put_link(const lookup *found) {
    char target[PATH_SIZE];
    size_t room = found->values[1] < sizeof target ? found->values[1] : sizeof target;
    ssize_t size = readlink(found->file, target, room);
    if (size < 0)
        return -errno;
    return found->who->write(found->who, found->values[0], target, (size_t)size) ? size : -EFAULT;
}

static long act(supervisor *kernel, path_action action, const lookup *found, int open_flags) {
    switch (action) {
    case OPEN:
    case OPEN2:
        return open_file(kernel, found, open_flags);
    case STAT:
        return put_status(found, 0, found->values[0]);
    case LSTAT:
        return put_status(found, AT_SYMLINK_NOFOLLOW, found->values[0]);
    case STATAT:
        return put_status(found, (int)found->values[1], found->values[0]);
    case STATX:
        return put_extended_status(found);
    case ACCESS:
        return access(found->file, (int)found->values[0]) < 0 ? -errno : 0;
    case READLINK:
        return put_link(found);
    default:
        return -ENOTSUP;
    }
}

static void tell_of_other_gpio(supervisor *kernel, const char *path) {
    if (kernel->told_of_other_gpio || !overlay_is_other_gpio(path))
        return;
    kernel->told_of_other_gpio = true;
    live_tell(kernel->pi->host,
              "tried to open %s, which is not emulated. If it fails for that, have its GPIO "
              "library use /dev/gpiochip0, as lgpio and libgpiod do",
              path);
}

/* Its index in path_calls, or -1 if it names no file that could be ours. */
static int recognise_call(const supervisor *kernel, const system_call *call, char *path,
                          size_t size) {
    for (int kind = 0; kind < PATH_CALL_COUNT; kind++)
        if (path_calls[kind].number == call->number)
            return find_whole_path(kernel, call, path_calls[kind].has_folder, path, size) ? kind
                                                                                          : -1;
    return -1;
}

long path_call_refusal(const supervisor *kernel, const system_call *call) {
    char path[2 * PATH_SIZE];
    bool is_device = recognise_call(kernel, call, path, sizeof path) >= 0 && overlay_covers(path) &&
                     !strncmp(path, "/dev/", strlen("/dev/"));
    return is_device ? -ENOENT : CALL_PASSES;
}

/* fstat, or its form with an empty path. The program's end of a device is really a socket. */
static long put_open_status(const supervisor *kernel, const system_call *call) {
    char name[1];
    bool is_plain = call->number == SYS_fstat;
    if (!is_plain && ((call->number != SYS_newfstatat && call->number != SYS_statx) ||
                      !intercept_is_watched((int)call->values[0]) ||
                      !intercept_read_text(call, call->values[1], name, sizeof name)))
        return CALL_PASSES;
    const device_file *file = supervisor_find_file(kernel, call, (int)call->values[0]);
    if (!file || !file->node)
        return CALL_PASSES;
    lookup found = {.who = &call->who, .values = call->values + 2, .node = file->node};
    snprintf(found.file, sizeof found.file, "%s%s", kernel->root, file->node->path);
    return call->number == SYS_statx ? put_extended_status(&found)
                                     : put_status(&found, 0, call->values[is_plain ? 1 : 2]);
}

long path_call_answer(supervisor *kernel, const system_call *call) {
    char path[2 * PATH_SIZE];
    int kind = recognise_call(kernel, call, path, sizeof path);
    if (kind < 0)
        return put_open_status(kernel, call);
    path_action action = path_calls[kind].action;
    lookup found = {.who = &call->who, .values = call->values + path_calls[kind].has_folder + 1};
    uint64_t flags = found.values[0];
    if (action == OPEN2 && !call->who.read(&call->who, found.values[0], &flags, sizeof flags))
        return CALL_PASSES;
    bool opens = action == OPEN || action == OPEN2;
    bool lists_devices = opens && !strcmp(path, "/dev") && !(flags & O_PATH);
    if (!lists_devices && !overlay_covers(path))
        return CALL_PASSES;
    if (opens)
        tell_of_other_gpio(kernel, path);
    snprintf(found.file, sizeof found.file, "%s%s", kernel->root, path);
    for (const device_node *node = pi_nodes; node->path; node++)
        if (!strcmp(node->path, path))
            found.node = node;
    return act(kernel, action, &found, (int)flags);
}
