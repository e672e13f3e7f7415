/* A Raspberry Pi 4 with a panel on its header: the state that its device drivers share. */
#ifndef HOSTS_LINUX_DEVICES_PI_H
#define HOSTS_LINUX_DEVICES_PI_H

#include <linux/gpio.h>

#include "hosts/linux/devices/caller.h"
#include "hosts/linux/devices/hat.h"
#include "hosts/live/host.h"
#include "hosts/world/i2c_bus.h"

enum { PI_LINES = 58, PI_SPI_DEVICES = 5, PI_LARGEST_SPI_BUFFER = 1 << 20 };

typedef enum { FILE_SPI, FILE_I2C, FILE_CHIP, FILE_REQUEST, FILE_HANDLE, FILE_EVENT } file_kind;

/* One open file of the program's. It holds the other end of a pipe or socket, so closing, forking
 * and polling need no help from us. */
typedef struct device_file {
    struct device_file *next;
    file_kind kind;
    int end; /* ours */
    dev_t device;
    ino_t inode; /* of the program's end */

    const struct device_node *node; /* that it was opened by; NULL for a line request */
    bool readable, writable, ten_bit_targets;

    int unit;         /* SPI: which device. I2C: the address. Chip: the ABI of its watches. */
    uint64_t watches; /* chip: a bit for each line */
    uint32_t lines[GPIO_V2_LINES_MAX], line_count, events; /* the three kinds of line request */
} device_file;

typedef struct {
    uint64_t flags; /* of the second ABI, without USED */
    uint32_t debounce_us;
    bool active; /* of an output */
} line_setting;

typedef struct {
    device_file *owner;
    char consumer[GPIO_MAX_NAME_SIZE];
    line_setting setting;
    bool output_level, pulled_up, was_output;
    bool has_direction; /* from the program, in place of its function at boot */
    uint32_t events;
} gpio_line;

typedef struct {
    uint32_t mode, hertz;
    uint8_t bits;
} spi_setting;

typedef struct {
    live_host *host;
    hat board;
    epd_time start;      /* on the monotonic clock */
    int64_t date_offset; /* of the program's date from this computer's, in nanoseconds */
    int watcher;         /* an epoll of our ends of the files */
    device_file *files;
    pid_t driver; /* the last thread to drive an output */

    gpio_line lines[PI_LINES];
    bool connected, wire_levels[WIRE_COUNT];
    int spi_selects; /* the line that an SPI port holds low, or PIN_NONE */
    spi_setting spi[PI_SPI_DEVICES];
    size_t spi_buffer;
    bool told_of_buffer;
    i2c_bus *i2c_devices; /* beside the HAT's EEPROM; or NULL */
    unsigned eeprom_address;
} raspberry_pi;

/* ---- pi.c ---- */

typedef struct device_node {
    const char *path;
    file_kind kind;
    int unit;
    unsigned major, minor;
} device_node;

extern const device_node pi_nodes[]; /* ends in {0} */

/* NULL if there are no descriptors to spare. */
raspberry_pi *pi_create(live_host *host, const hat *board, size_t spi_buffer);
void pi_destroy(raspberry_pi *pi);

long pi_open(raspberry_pi *pi, const caller *who, const device_node *node, int flags);
long pi_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
              uint64_t argument);
long pi_read_or_write(raspberry_pi *pi, const caller *who, device_file *file, bool writes,
                      uint64_t address, uint64_t size);

/* ---- device_file.c ---- */

/* Returns the caller's descriptor, and fills `created` unless that is an error. */
long device_file_create(raspberry_pi *pi, const caller *who, file_kind kind, int flags,
                        device_file **created);
void device_file_close(raspberry_pi *pi, device_file *file);

/* Takes in what was written or closed with no call to us. */
void device_files_tend(raspberry_pi *pi);

/* Queues a record for the program to read. It is dropped if 64 KB are waiting. */
void device_file_queue(const device_file *file, const void *record, size_t size);
bool device_file_has_records(const device_file *file);

/* ---- header_pins.c: from the lines to the panel ---- */

void header_update(raspberry_pi *pi);
bool header_level(raspberry_pi *pi, int line);

/* Tells the user if the program seems to have been written for other wiring. */
void header_review(const raspberry_pi *pi);

/* ---- spidev.c and i2c_dev.c. A plain transfer is one that read or write makes. ---- */

void spidev_reset(raspberry_pi *pi);
void spidev_release(raspberry_pi *pi, const device_file *file);
long spidev_ioctl(raspberry_pi *pi, const caller *who, int unit, uint32_t code, uint64_t argument);
long spidev_plain_transfer(raspberry_pi *pi, const caller *who, int unit, bool writes,
                           uint64_t address, uint64_t size);
void spidev_send(raspberry_pi *pi, int unit, uint8_t *bytes, size_t size);

long i2c_dev_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                   uint64_t argument);
long i2c_dev_plain_transfer(raspberry_pi *pi, const caller *who, int target, bool writes,
                            uint64_t address, uint64_t size);

#endif
