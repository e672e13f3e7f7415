#include "hosts/linux/devices/pi.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "hosts/linux/devices/gpio_chip.h"
#include "support/fail.h"
#include "support/pace.h"

enum { LINES_PULLED_UP = 9 }; /* from GPIO 0; the others are pulled down at boot */

const device_node pi_nodes[] = {
    {"/dev/gpiochip0", FILE_CHIP, 0, 254, 0}, {"/dev/spidev0.0", FILE_SPI, 0, 153, 0},
    {"/dev/spidev0.1", FILE_SPI, 1, 153, 1},  {"/dev/spidev1.0", FILE_SPI, 2, 153, 2},
    {"/dev/spidev1.1", FILE_SPI, 3, 153, 3},  {"/dev/spidev1.2", FILE_SPI, 4, 153, 4},
    {"/dev/i2c-1", FILE_I2C, 0, 89, 1},       {0}};

static void hear_event(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    raspberry_pi *pi = context;
    int line = pi->board.wires.pin[WIRE_BUSY];
    if (event->kind == EPD_EVENT_BUSY && line >= 0)
        gpio_report_edge(pi, line, event->level, event->time);
}

raspberry_pi *pi_create(live_host *host, const hat *board, size_t spi_buffer) {
    int watcher = epoll_create1(EPOLL_CLOEXEC);
    if (watcher < 0)
        return NULL;
    raspberry_pi *pi = allocate(1, sizeof *pi);
    pi->host = host;
    pi->board = *board;
    pi->start = wall_clock();
    pi->watcher = watcher;
    pi->spi_selects = PIN_NONE;
    pi->spi_buffer = spi_buffer;
    for (int line = 0; line < PI_LINES; line++) {
        pi->lines[line].setting.flags = GPIO_V2_LINE_FLAG_INPUT;
        pi->lines[line].pulled_up = line < LINES_PULLED_UP;
    }
    spidev_reset(pi);
    live_listen(host, hear_event, pi);
    return pi;
}

void pi_destroy(raspberry_pi *pi) {
    while (pi->files)
        device_file_close(pi, pi->files);
    close(pi->watcher);
    free(pi);
}

long pi_open(raspberry_pi *pi, const caller *who, const device_node *node, int flags) {
    device_file *file;
    long descriptor = device_file_create(pi, who, node->kind, flags, &file);
    if (descriptor < 0)
        return descriptor;
    file->node = node;
    file->unit = node->unit;
    file->readable = (flags & O_ACCMODE) != O_WRONLY;
    file->writable = (flags & O_ACCMODE) != O_RDONLY;
    header_update(pi);
    return descriptor;
}

long pi_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
              uint64_t argument) {
    switch (file->kind) {
    case FILE_SPI:
        return spidev_ioctl(pi, who, file->unit, code, argument);
    case FILE_I2C:
        return i2c_dev_ioctl(pi, who, file, code, argument);
    default:
        return gpio_ioctl(pi, who, file, code, argument);
    }
}

long pi_read_or_write(raspberry_pi *pi, const caller *who, device_file *file, bool writes,
                      uint64_t address, uint64_t size) {
    if (file->node && !(writes ? file->writable : file->readable))
        return -EBADF;
    switch (file->kind) {
    case FILE_SPI:
        return spidev_plain_transfer(pi, who, file->unit, writes, address, size);
    case FILE_I2C:
        return i2c_dev_plain_transfer(pi, who, file->unit, writes, address, size);
    default:
        return writes || size < gpio_record_size(file) ? -EINVAL : CALL_PASSES;
    }
}
