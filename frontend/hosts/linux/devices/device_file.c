#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hosts/linux/devices/gpio_chip.h"
#include "support/fail.h"

enum { THEIRS, OURS };

/* Writes to a copy of an SPI descriptor, such as a shell's redirection makes, come as packets. */
static bool make_ends(file_kind kind, int flags, int ends[2]) {
    bool is_bus = kind == FILE_SPI || kind == FILE_I2C;
    if (is_bus ? socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0
               : pipe2(ends, O_CLOEXEC) < 0)
        return false;
    fcntl(ends[OURS], F_SETFL, O_NONBLOCK);
    if (is_bus)
        shutdown(ends[OURS], SHUT_WR);
    else
        fcntl(ends[THEIRS], F_SETFL, flags & O_NONBLOCK);
    return true;
}

long device_file_create(raspberry_pi *pi, const caller *who, file_kind kind, int flags,
                        device_file **created) {
    int ends[2];
    if (!make_ends(kind, flags, ends))
        return -ENFILE;
    struct stat status = {0};
    fstat(ends[THEIRS], &status);
    int given = who->give(who, ends[THEIRS], true, flags & O_CLOEXEC);
    close(ends[THEIRS]);
    if (given < 0) {
        close(ends[OURS]);
        return given;
    }
    device_file *file = allocate(1, sizeof *file);
    *file = (device_file){.next = pi->files,
                          .kind = kind,
                          .end = ends[OURS],
                          .device = status.st_dev,
                          .inode = status.st_ino};
    struct epoll_event wanted = {.events = EPOLLIN, .data.ptr = file};
    epoll_ctl(pi->watcher, EPOLL_CTL_ADD, file->end, &wanted);
    *created = pi->files = file;
    return given;
}

void device_file_close(raspberry_pi *pi, device_file *file) {
    device_file **link = &pi->files;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    if (file->kind == FILE_SPI)
        spidev_release(pi, file);
    gpio_release(pi, file);
    epoll_ctl(pi->watcher, EPOLL_CTL_DEL, file->end, NULL);
    close(file->end);
    free(file);
}

static bool take_packet(raspberry_pi *pi, const device_file *file) {
    int waiting = 0;
    if (file->kind != FILE_SPI && file->kind != FILE_I2C)
        return false;
    ioctl(file->end, FIONREAD, &waiting);
    uint8_t *bytes = allocate((size_t)waiting + 1, 1);
    ssize_t size = read(file->end, bytes, (size_t)waiting + 1);
    if (size > 0 && file->kind == FILE_SPI)
        spidev_send(pi, file->unit, bytes, (size_t)size);
    free(bytes);
    return size > 0;
}

void device_files_tend(raspberry_pi *pi) {
    struct epoll_event news;
    while (epoll_wait(pi->watcher, &news, 1, 0) > 0) {
        if (!take_packet(pi, news.data.ptr)) {
            if (!(news.events & (EPOLLHUP | EPOLLERR)))
                return;
            device_file_close(pi, news.data.ptr);
        }
        if (!live_running(pi->host))
            return;
    }
}

void device_file_queue(const device_file *file, const void *record, size_t size) {
    ssize_t written = write(file->end, record, size);
    (void)written;
}

bool device_file_has_records(const device_file *file) {
    int waiting = 0;
    return ioctl(file->end, FIONREAD, &waiting) == 0 && waiting > 0;
}
