#include "hosts/linux/calls/overlay.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/calls/new_files.h"
#include "hosts/linux/devices/pi.h"
#include "support/fail.h"

#define MODEL "Raspberry Pi 4 Model B Rev 1.4"
#define SERIAL "10000000e9de0001"
#define TREE "/sys/firmware/devicetree/base"
#define GPIOMEM_DRIVER "/sys/bus/platform/drivers/gpiomem-bcm2835"
#define FILE_OF(path, text)                                                                        \
    { path, text, sizeof(text) - 1 }

/* This computer's own buses are covered too, so that no program drives them by mistake. */
static const char *const covered[] = {"/dev/gpiochip*",
                                      "/dev/spidev*",
                                      "/dev/i2c-*",
                                      "/proc/cpuinfo",
                                      "/proc/device-tree",
                                      "/sys/firmware/devicetree",
                                      "/sys/bus/gpio",
                                      GPIOMEM_DRIVER,
                                      "/sys/class/thermal/thermal_zone0",
                                      "/etc/rpi-issue",
                                      "/sys/dev/char/254:0",
                                      "/sys/module/spidev",
                                      "/etc/issue",
                                      NULL};
static const char *const other_gpio[] = {"/dev/gpiomem*", "/dev/mem", "/sys/class/gpio", NULL};

static const struct {
    const char *path, *bytes;
    size_t size;
} fixed_files[] = {FILE_OF(TREE "/model", MODEL "\0"),
                   FILE_OF(TREE "/compatible", "raspberrypi,4-model-b\0brcm,bcm2711\0"),
                   FILE_OF(TREE "/serial-number", SERIAL "\0"),
                   FILE_OF(TREE "/system/linux,revision", "\x00\xc0\x31\x14"),
                   FILE_OF("/sys/bus/gpio/devices/gpiochip0/dev", "254:0\n"),
                   FILE_OF(GPIOMEM_DRIVER "/uevent", ""),
                   FILE_OF("/sys/class/thermal/thermal_zone0/temp", "45000\n"),
                   FILE_OF("/etc/rpi-issue", "Raspberry Pi reference 2024-11-19\n"),
                   FILE_OF("/etc/issue", "Debian GNU/Linux 12 \\n \\l\n\n")};

static bool matches(const char *const *patterns, const char *path) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, path, FNM_PATHNAME | FNM_LEADING_DIR) == 0)
            return true;
    return false;
}

bool overlay_is_other_gpio(const char *path) {
    return matches(other_gpio, path);
}

bool overlay_covers(const char *path) {
    return matches(covered, path) || overlay_is_other_gpio(path);
}

void overlay_tidy_path(char *path) {
    char *end = path;
    for (const char *next = path; *(next += strspn(next, "/"));) {
        size_t length = strcspn(next, "/");
        if (length == 2 && !strncmp(next, "..", 2)) {
            while (end > path && *--end != '/')
                continue;
        } else if (length != 1 || *next != '.') {
            *end++ = '/';
            memmove(end, next, length);
            end += length;
        }
        next += length;
    }
    if (end == path)
        *end++ = '/';
    *end = '\0';
}

/* The real processors stay in it, for libraries that look there for their instruction sets. */
static bool add_cpuinfo(const char *root) {
    char *real = NULL;
    size_t room = 0;
    FILE *stream = fopen("/proc/cpuinfo", "re");
    bool known = stream && getdelim(&real, &room, '\0', stream) > 0;
    if (stream)
        fclose(stream);
    char *text = formatted("%sHardware\t: BCM2835\nRevision\t: c03114\nSerial\t\t: " SERIAL
                           "\nModel\t\t: " MODEL "\n",
                           known ? real : "");
    bool added = new_file(root, "/proc/cpuinfo", text, strlen(text));
    free(text);
    free(real);
    return added;
}

/* What a program sees when it lists /dev. */
static bool add_devices(const char *root) {
    bool added = true;
    for (const device_node *node = pi_nodes; node->path && added; node++)
        added = new_file(root, node->path, "", 0);
    DIR *real = opendir("/dev");
    for (const struct dirent *entry; added && real && (entry = readdir(real));) {
        char *path = formatted("/dev/%s", entry->d_name);
        if (entry->d_name[0] != '.' && !overlay_covers(path))
            added = new_link(root, path, path);
        free(path);
    }
    if (real)
        closedir(real);
    return added;
}

bool overlay_create(const char *root, size_t spi_buffer, epd_error *error) {
    char size[32];
    snprintf(size, sizeof size, "%zu\n", spi_buffer);
    bool made = add_cpuinfo(root) && add_devices(root) &&
                new_file(root, "/sys/module/spidev/parameters/bufsiz", size, strlen(size)) &&
                new_link(root, "/proc/device-tree", ".." TREE) &&
                new_link(root, "/sys/dev/char/254:0/subsystem", "../../../bus/gpio");
    for (size_t i = 0; made && i < sizeof fixed_files / sizeof *fixed_files; i++)
        made = new_file(root, fixed_files[i].path, fixed_files[i].bytes, fixed_files[i].size);
    return made || fail(error, "%s: cannot write the board's files: %s", root, strerror(errno));
}
