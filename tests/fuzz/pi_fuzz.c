/* The Pi's device drivers. The input is a list of four-byte steps that fill the memory of a program
 * and make its calls. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/calls/overlay.h"
#include "hosts/linux/devices/gpio_chip.h"
#include "hosts/live/interrupt.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

extern const subcommand run_command;

enum { MEMORY_SIZE = 1024, MOST_DESCRIPTORS = 32, MOST_STEPS = 256, INPUTS_PER_PANEL = 200 };
enum { POKE, CLEAR, OPEN, CLOSE, GPIO, SPI, I2C, TRANSFER, WAIT, STEP_KINDS };

static uint8_t memory[MEMORY_SIZE];
static int descriptors[MOST_DESCRIPTORS], descriptor_count;

static bool is_mapped(uint64_t address, size_t size) {
    return address <= MEMORY_SIZE && size <= MEMORY_SIZE - address;
}

static bool read_memory(const caller *who, uint64_t address, void *bytes, size_t size) {
    (void)who;
    return is_mapped(address, size) && memcpy(bytes, memory + address, size);
}

static bool write_memory(const caller *who, uint64_t address, const void *bytes, size_t size) {
    (void)who;
    return is_mapped(address, size) && memcpy(memory + address, bytes, size);
}

static int give(const caller *who, int descriptor, bool watched, bool close_on_exec) {
    (void)who, (void)watched, (void)close_on_exec;
    return descriptor_count < MOST_DESCRIPTORS ? descriptors[descriptor_count++] = dup(descriptor)
                                               : -1;
}

static const caller program = {.read = read_memory, .write = write_memory, .give = give};

static const uint32_t gpio_codes[] = {
    GPIO_GET_CHIPINFO_IOCTL,          GPIO_GET_LINEINFO_UNWATCH_IOCTL,
    GPIO_V2_GET_LINEINFO_IOCTL,       GPIO_V2_GET_LINEINFO_WATCH_IOCTL,
    GPIO_V2_GET_LINE_IOCTL,           GPIO_V2_LINE_SET_CONFIG_IOCTL,
    GPIO_V2_LINE_GET_VALUES_IOCTL,    GPIO_V2_LINE_SET_VALUES_IOCTL,
    GPIO_GET_LINEINFO_IOCTL,          GPIO_GET_LINEHANDLE_IOCTL,
    GPIO_GET_LINEEVENT_IOCTL,         GPIOHANDLE_GET_LINE_VALUES_IOCTL,
    GPIOHANDLE_SET_LINE_VALUES_IOCTL, GPIOHANDLE_SET_CONFIG_IOCTL,
    GPIO_GET_LINEINFO_WATCH_IOCTL,    ACCESS_REGISTER_IOCTL};

static void call_driver(raspberry_pi *pi, const uint8_t *step) {
    device_file *file = pi->files;
    for (int skips = step[1] % 8; file && file->next && skips; skips--)
        file = file->next;
    int kind = step[0] % STEP_KINDS;
    uint32_t code = kind == GPIO ? gpio_codes[step[2] % (sizeof gpio_codes / sizeof *gpio_codes)]
                    : kind == SPI
                        ? _IOC(step[2] / 64U, SPI_IOC_MAGIC, step[2] & 7U, (unsigned)step[3])
                        : (I2C_SLAVE & ~0xffU) | step[2];
    if (file && kind == TRANSFER)
        pi_read_or_write(pi, &program, file, step[1] >> 7, step[2], step[3]);
    else if (file)
        pi_ioctl(pi, &program, file, code, kind == I2C ? step[3] : 0);
}

static void take_step(raspberry_pi *pi, const uint8_t *step) {
    switch (step[0] % STEP_KINDS) {
    case POKE:
        memory[(step[1] << 8 | step[2]) % MEMORY_SIZE] = step[3];
        break;
    case CLEAR:
        memset(memory, 0, sizeof memory);
        break;
    case OPEN:
        pi_open(pi, &program, &pi_nodes[step[1] % (PI_SPI_DEVICES + 2)], O_RDWR);
        break;
    case CLOSE:
        if (descriptor_count)
            close(descriptors[--descriptor_count]);
        device_files_tend(pi);
        break;
    case WAIT:
        live_delay(pi->host, step[1] * EPD_MS);
        break;
    default:
        call_driver(pi, step);
    }
}

static void look_up_path(const uint8_t *bytes, size_t size) {
    char *path = calloc(size + 2, 1);
    path[0] = '/';
    memcpy(path + 1, bytes, size);
    overlay_tidy_path(path);
    if (path[0] != '/' || strstr(path, "/../") || strstr(path, "//"))
        abort();
    overlay_covers(path);
    free(path);
}

/* Opening a panel costs far more than an input does, so each serves many. */
static live_host *shared_host(void) {
    static char *const words[] = {"--panel", "inky-phat-black", "--fast", "program", NULL};
    static arguments *args;
    static live_host *host;
    static unsigned inputs;
    if (inputs++ % INPUTS_PER_PANEL)
        return host;
    if (host)
        live_abandon(host);
    else
        args = arguments_parse(&run_command, 4, words, NULL);
    host = live_open(args, (live_setup){.name = "program"}, NULL);
    interrupts_release();
    return host;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    look_up_path(bytes, size);
    live_host *host = shared_host();
    hat board;
    if (!host || !hat_from_options(NULL, epd_device_panel(live_device(host)), &board, NULL))
        abort();
    raspberry_pi *pi = pi_create(host, &board, MEMORY_SIZE);
    memset(memory, 0, sizeof memory);
    for (size_t i = 0; i < size / 4 && i < MOST_STEPS; i++)
        take_step(pi, bytes + 4 * i);
    pi_destroy(pi);
    while (descriptor_count)
        close(descriptors[--descriptor_count]);
    return 0;
}
