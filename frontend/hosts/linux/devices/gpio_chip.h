/* /dev/gpiochip0, after <linux/gpio.h>. gpio_chip.c keeps the lines in the second ABI's terms, and
 * gpio_ioctls.c translates the calls of both. */
#ifndef HOSTS_LINUX_DEVICES_GPIO_CHIP_H
#define HOSTS_LINUX_DEVICES_GPIO_CHIP_H

#include "hosts/linux/devices/pi.h"

#define LINE_EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

typedef struct {
    file_kind kind;
    const uint32_t *lines;
    const line_setting *settings;
    uint32_t count;
    const char *consumer; /* GPIO_MAX_NAME_SIZE bytes, perhaps with no zero among them */
} line_claim;

/* Returns the caller's new descriptor. */
long gpio_claim(raspberry_pi *pi, const caller *who, line_claim claim);
long gpio_configure(raspberry_pi *pi, const device_file *file, const line_setting *settings);
void gpio_release(raspberry_pi *pi, const device_file *file);

/* Bit i is the file's line i. gpio_get returns those that are active. */
uint64_t gpio_get(raspberry_pi *pi, const device_file *file, uint64_t mask);
long gpio_set(raspberry_pi *pi, const device_file *file, uint64_t mask, uint64_t bits);

struct gpio_v2_line_info gpio_describe(const raspberry_pi *pi, uint32_t line);
struct gpioline_info gpio_describe_v1(const raspberry_pi *pi, uint32_t line);
uint64_t gpio_flags_from_v1(uint32_t flags);

void gpio_report_edge(raspberry_pi *pi, int line, bool level, epd_time time);

/* Of what a read from the file returns; SIZE_MAX if it cannot be read. */
size_t gpio_record_size(const device_file *file);

/* Whether the only events that the file asks for are edges on BUSY. */
bool gpio_awaits_busy(const raspberry_pi *pi, const device_file *file);

/* ---- gpio_registers.c. python/RPi/_lines.py has the other end of this. ---- */

enum {
    REGISTER_GET_FUNCTION,
    REGISTER_GET_LEVEL,
    REGISTER_SET_LATCH,
    REGISTER_MAKE_INPUT, /* the value is RPi.GPIO's number for the pull */
    REGISTER_MAKE_OUTPUT /* answered by whether changes of the latch may be queued */
};

typedef struct {
    uint32_t line, action, value;
} register_access;

#define ACCESS_REGISTER_IOCTL _IOWR(0xB4, 0xE0, register_access) /* our own, on the chip */

long gpio_access_register(raspberry_pi *pi, const caller *who, register_access *access);
void gpio_set_latch(raspberry_pi *pi, int line, bool level);

/* ---- gpio_ioctls.c ---- */

long gpio_ioctl(raspberry_pi *pi, const caller *who, device_file *file, uint32_t code,
                uint64_t argument);

#endif
