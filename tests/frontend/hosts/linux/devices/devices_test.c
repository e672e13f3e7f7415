/* The Pi's drivers, against what <linux/gpio.h> and <linux/spi/spidev.h> promise. */
#include <criterion/criterion.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/calls/overlay.h"
#include "hosts/linux/devices/pi.h"

extern const subcommand run_command;

enum { RESET = 17, POWER = 18, BUSY = 24, DC = 25, SPARE = 22 };
#define FLAG(name) GPIO_V2_LINE_FLAG_##name

static arguments *args;
static raspberry_pi *pi;
static device_file *chip, *spi;
static int chip_descriptor, spi_descriptor;

// NOLINTBEGIN(performance-no-int-to-ptr): the caller is this process
static bool read_memory(const caller *who, uint64_t address, void *bytes, size_t size) {
    (void)who;
    return address && memcpy(bytes, (void *)(uintptr_t)address, size);
}

static bool write_memory(const caller *who, uint64_t address, const void *bytes, size_t size) {
    (void)who;
    return address && memcpy((void *)(uintptr_t)address, bytes, size);
}
// NOLINTEND(performance-no-int-to-ptr)

static int give(const caller *who, int descriptor, bool watched, bool close_on_exec) {
    (void)who, (void)watched, (void)close_on_exec;
    fcntl(descriptor, F_SETFL, O_NONBLOCK);
    return dup(descriptor);
}

static const caller self = {.read = read_memory, .write = write_memory, .give = give};

static void set_up(void) {
    static char *const words[] = {"--panel", "gdey0154d67", "--fast", "--quiet", "test", NULL};
    args = arguments_parse(&run_command, 5, words, NULL);
    live_host *host = live_open(args, (live_setup){.name = "test"}, NULL);
    hat board;
    cr_assert(hat_from_options(args, epd_device_panel(live_device(host)), &board, NULL));
    pi = pi_create(host, &board, 4096);
    chip_descriptor = (int)pi_open(pi, &self, &pi_nodes[0], O_RDWR);
    chip = pi->files;
    spi_descriptor = (int)pi_open(pi, &self, &pi_nodes[1], O_RDWR);
    spi = pi->files;
}

static void tear_down(void) {
    live_host *host = pi->host;
    pi_destroy(pi);
    live_abandon(host);
    arguments_free(args);
}

TestSuite(pi, .init = set_up, .fini = tear_down);

static long control(device_file *file, uint32_t code, const void *argument) {
    return pi_ioctl(pi, &self, file, code, (uintptr_t)argument);
}

/* The descriptor, whose file is then pi->files; or the error. */
static int request(uint32_t line, uint64_t flags) {
    struct gpio_v2_line_request wanted = {
        .offsets = {line}, .consumer = "test", .config.flags = flags, .num_lines = 1};
    long result = control(chip, GPIO_V2_GET_LINE_IOCTL, &wanted);
    return result < 0 ? (int)result : wanted.fd;
}

static bool panel_pin(epd_pin pin) {
    return epd_get_pin(live_device(pi->host), pin);
}

static epd_time soft_reset(void) {
    cr_assert_eq(pi_read_or_write(pi, &self, spi, true, (uintptr_t) "\x12", 1), 1);
    epd_time duration = epd_device_panel(live_device(pi->host))->chip.durations.soft_reset;
    live_delay(pi->host, 2 * duration);
    return duration;
}

Test(pi, impossible_line_requests_are_refused) {
    const uint64_t wrong[] = {FLAG(INPUT) | FLAG(OUTPUT),
                              FLAG(OUTPUT) | FLAG(EDGE_RISING),
                              FLAG(INPUT) | FLAG(OPEN_DRAIN),
                              FLAG(OUTPUT) | FLAG(OPEN_DRAIN) | FLAG(OPEN_SOURCE),
                              FLAG(BIAS_PULL_UP),
                              FLAG(INPUT) | FLAG(BIAS_PULL_UP) | FLAG(BIAS_DISABLED),
                              FLAG(USED)};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        cr_expect_eq(request(SPARE, wrong[i]), -EINVAL, "case %zu", i);
    cr_expect_eq(request(PI_LINES, FLAG(INPUT)), -EINVAL);
    struct gpio_v2_line_request wanted = {.num_lines = 2};
    cr_expect_eq(control(chip, GPIO_V2_GET_LINE_IOCTL, &wanted), -EBUSY);
    wanted.num_lines = GPIO_V2_LINES_MAX + 1;
    cr_expect_eq(control(chip, GPIO_V2_GET_LINE_IOCTL, &wanted), -EINVAL);
    wanted = (struct gpio_v2_line_request){.num_lines = 1, .padding = {1}};
    cr_expect_eq(control(chip, GPIO_V2_GET_LINE_IOCTL, &wanted), -EINVAL);
    cr_expect_eq(control(chip, GPIO_V2_GET_LINE_IOCTL, NULL), -EFAULT);
}

Test(pi, a_line_is_busy_until_its_last_descriptor_closes_and_watchers_hear_of_it) {
    struct gpio_v2_line_info info = {.offset = SPARE};
    cr_assert_eq(control(chip, GPIO_V2_GET_LINEINFO_WATCH_IOCTL, &info), 0);
    cr_expect_eq(control(chip, GPIO_V2_GET_LINEINFO_WATCH_IOCTL, &info), -EBUSY);
    int first = request(SPARE, FLAG(OUTPUT)), copy = dup(first);
    struct gpioline_info old = {.line_offset = SPARE};
    control(chip, GPIO_GET_LINEINFO_IOCTL, &old);
    cr_expect_eq(old.flags, GPIOLINE_FLAG_KERNEL | GPIOLINE_FLAG_IS_OUT);
    cr_expect_str_eq(old.consumer, "test");
    close(first);
    device_files_tend(pi);
    cr_expect_eq(request(SPARE, FLAG(INPUT)), -EBUSY);
    close(copy);
    device_files_tend(pi);
    struct gpio_v2_line_info_changed changes[3];
    cr_assert_eq(read(chip_descriptor, changes, sizeof changes), 2 * sizeof *changes);
    cr_expect_eq(changes[0].event_type, GPIO_V2_LINE_CHANGED_REQUESTED);
    cr_expect_eq(changes[1].event_type, GPIO_V2_LINE_CHANGED_RELEASED);
    cr_expect_geq(request(SPARE, FLAG(INPUT)), 0);
}

Test(pi, attributes_and_masks_count_by_place_in_the_request) {
    struct gpio_v2_line_request wanted = {.offsets = {DC, SPARE, RESET},
                                          .config = {.flags = FLAG(OUTPUT), .num_attrs = 4},
                                          .num_lines = 3};
    const struct gpio_v2_line_config_attribute attributes[] = {
        {{GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = FLAG(INPUT) | FLAG(BIAS_PULL_UP)}, 2},
        {{GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = FLAG(OUTPUT) | FLAG(ACTIVE_LOW)}, 6},
        {{GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 5}, 5},
        {{GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 0}, 5}};
    memcpy(wanted.config.attrs, attributes, sizeof attributes);
    cr_assert_eq(control(chip, GPIO_V2_GET_LINE_IOCTL, &wanted), 0);
    cr_expect(panel_pin(EPD_PIN_DC) && !panel_pin(EPD_PIN_RES));
    struct gpio_v2_line_values values = {.mask = 7};
    control(pi->files, GPIO_V2_LINE_GET_VALUES_IOCTL, &values);
    cr_expect_eq(values.bits, 7);
    cr_expect_eq(control(pi->files, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), -EPERM);
    values = (struct gpio_v2_line_values){.mask = 4};
    cr_expect_eq(control(pi->files, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), 0);
    cr_expect(panel_pin(EPD_PIN_DC) && panel_pin(EPD_PIN_RES));
    values.mask = 8;
    cr_expect_eq(control(pi->files, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), -EINVAL);
}

Test(pi, edges_on_busy_carry_the_chips_own_times) {
    int events = request(BUSY, FLAG(INPUT) | FLAG(EDGE_RISING) | FLAG(EDGE_FALLING));
    epd_time duration = soft_reset();
    struct gpio_v2_line_event edges[3];
    cr_assert_eq(read(events, edges, sizeof edges), 2 * sizeof *edges);
    cr_expect_eq(edges[0].id, GPIO_V2_LINE_EVENT_RISING_EDGE);
    cr_expect_eq(edges[1].id, GPIO_V2_LINE_EVENT_FALLING_EDGE);
    cr_expect(edges[1].offset == BUSY && edges[1].seqno == 2 && edges[1].line_seqno == 2);
    cr_expect_eq(edges[1].timestamp_ns - edges[0].timestamp_ns, duration);
    cr_expect_eq(pi_read_or_write(pi, &self, pi->files, false, 1, sizeof *edges - 1), -EINVAL);
}

Test(pi, the_first_abi_has_handles_and_logical_edges) {
    struct gpioevent_request wanted = {BUSY, GPIOHANDLE_REQUEST_ACTIVE_LOW,
                                       GPIOEVENT_REQUEST_RISING_EDGE, "", 0};
    cr_assert_eq(control(chip, GPIO_GET_LINEEVENT_IOCTL, &wanted), 0);
    soft_reset();
    struct gpioevent_data edges[2];
    cr_assert_eq(read(wanted.fd, edges, sizeof edges), sizeof *edges);
    cr_expect_eq(edges[0].id, GPIOEVENT_EVENT_RISING_EDGE);
    cr_expect_geq(edges[0].timestamp - pi->start, EPD_MS);

    struct gpiohandle_request handle = {{POWER, DC}, GPIOHANDLE_REQUEST_OUTPUT, {0, 9}, "", 2, 0};
    cr_assert_eq(control(chip, GPIO_GET_LINEHANDLE_IOCTL, &handle), 0);
    cr_expect(!panel_pin(EPD_PIN_VCI) && panel_pin(EPD_PIN_DC));
    control(pi->files, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &(struct gpiohandle_data){{1, 0}});
    cr_expect(panel_pin(EPD_PIN_VCI) && !panel_pin(EPD_PIN_DC));
    struct gpiohandle_config config = {0};
    cr_expect_eq(control(pi->files, GPIOHANDLE_SET_CONFIG_IOCTL, &config), -EINVAL);
    config.flags = GPIOHANDLE_REQUEST_INPUT;
    cr_expect_eq(control(pi->files, GPIOHANDLE_SET_CONFIG_IOCTL, &config), 0);
    cr_expect_eq(control(pi->files, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &(struct gpiohandle_data){0}),
                 -EPERM);
}

Test(pi, spi_settings_are_a_pis) {
    uint32_t word = 0;
    cr_expect_eq(control(spi, SPI_IOC_WR_MAX_SPEED_HZ, &word), -EINVAL);
    cr_expect_eq(control(spi, SPI_IOC_WR_MODE, &(uint8_t){SPI_MODE_3 | SPI_NO_CS}), 0);
    cr_expect_eq(control(spi, SPI_IOC_WR_MODE, &(uint8_t){SPI_LSB_FIRST}), -EINVAL);
    cr_expect_eq(control(spi, SPI_IOC_WR_LSB_FIRST, &(uint8_t){1}), -EINVAL);
    cr_expect_eq(control(spi, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){16}), -EINVAL);
    control(spi, SPI_IOC_RD_MODE32, &word);
    cr_expect_eq(word, SPI_MODE_3 | SPI_NO_CS);
    cr_expect_eq(control(spi, _IOW(SPI_IOC_MAGIC, 0, char[33]), &word), -EINVAL);
    cr_expect_eq(control(spi, _IOW(SPI_IOC_MAGIC, 9, char), &word), -ENOTTY);

    control(spi, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){1000});
    close(spi_descriptor);
    device_files_tend(pi);
    pi_open(pi, &self, &pi_nodes[1], O_RDWR);
    control(pi->files, SPI_IOC_RD_MAX_SPEED_HZ, &word);
    cr_expect_eq(word, 125000000);
}

Test(pi, a_message_takes_its_clocks_and_delays_and_cs_change_holds_the_select) {
    struct spi_ioc_transfer message[2] = {
        {.tx_buf = (uintptr_t) "\x7f\x7f", .len = 2, .speed_hz = 8000, .delay_usecs = 4000},
        {.tx_buf = (uintptr_t) "\x7f", .len = 1, .speed_hz = 8000, .cs_change = 1}};
    epd_time before = live_now(pi->host);
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(2), message), 3);
    cr_expect_eq((live_now(pi->host) - before) / EPD_MS, 2 + 4 + 1);
    cr_expect_not(panel_pin(EPD_PIN_CS));
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(1), message), 2);
    cr_expect(panel_pin(EPD_PIN_CS));
}

static epd_time time_to_send(uint32_t hertz, uint32_t size) {
    struct spi_ioc_transfer transfer = {.len = size, .speed_hz = hertz};
    epd_time before = live_now(pi->host);
    control(spi, SPI_IOC_MESSAGE(1), &transfer);
    return live_now(pi->host) - before;
}

Test(pi, the_clock_is_500_mhz_over_an_even_divider_of_at_most_65536) {
    cr_expect_float_eq((double)time_to_send(20500000, 4000) / 32000, 26 * 2, 1.1);
    cr_expect_float_eq((double)time_to_send(1, 1) / 8, 65536 * 2, 200);
}

Test(pi, each_transfer_takes_whole_blocks_of_the_buffer) {
    static uint8_t bytes[4096];
    struct spi_ioc_transfer message[2] = {{.rx_buf = (uintptr_t)bytes, .len = 1},
                                          {.rx_buf = (uintptr_t)bytes, .len = 4096 - 128}};
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(2), message), 4096 - 127);
    message[1].len++;
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(2), message), -EMSGSIZE);
}

Test(pi, each_port_has_its_own_modes_and_cs_high_has_no_effect) {
    uint32_t mode = SPI_CS_HIGH | SPI_TX_OCTAL | SPI_CPHA;
    cr_expect_eq(control(spi, SPI_IOC_WR_MODE32, &mode), 0);
    control(spi, SPI_IOC_RD_MODE32, &mode);
    cr_expect_eq(mode, SPI_CPHA);
    control(spi, SPI_IOC_MESSAGE(1), &(struct spi_ioc_transfer){.cs_change = 1});
    cr_expect_not(panel_pin(EPD_PIN_CS));
    cr_expect_eq(control(spi, SPI_IOC_WR_MODE32, &(uint32_t){SPI_TX_DUAL | SPI_TX_QUAD}), -EINVAL);
    pi_open(pi, &self, &pi_nodes[3], O_RDONLY);
    cr_expect_eq(control(pi->files, SPI_IOC_WR_MODE, &(uint8_t){SPI_MODE_2}), 0);
    cr_expect_eq(control(pi->files, SPI_IOC_WR_MODE, &(uint8_t){SPI_MODE_3}), -EINVAL);
    cr_expect_eq(control(pi->files, SPI_IOC_WR_MODE, &(uint8_t){SPI_3WIRE}), -EINVAL);
    cr_expect_eq(pi_read_or_write(pi, &self, pi->files, true, (uintptr_t) "x", 1), -EBADF);
}

Test(pi, nine_bit_words_write_and_read_in_three_wire_mode) {
    live_set_pin(pi->host, EPD_PIN_BS1, true);
    uint16_t words[] = {0x1a, 0x100 | 42, 0x100, 0x1b, 0x100};
    struct spi_ioc_transfer transfer = {.tx_buf = (uintptr_t)words,
                                        .rx_buf = (uintptr_t)words,
                                        .len = sizeof words,
                                        .speed_hz = 1000000,
                                        .bits_per_word = 9};
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(1), &transfer), sizeof words);
    cr_expect_eq(words[4], 42);
    transfer.len--;
    cr_expect_eq(control(spi, SPI_IOC_MESSAGE(1), &transfer), -EINVAL);
}

Test(overlay, paths_are_tidied_and_matched_by_whole_names) {
    char path[] = "/../usr/.././/dev/spidev0.0/", top[] = "/dev/..";
    overlay_tidy_path(path);
    overlay_tidy_path(top);
    cr_expect_str_eq(path, "/dev/spidev0.0");
    cr_expect_str_eq(top, "/");
    cr_expect(overlay_covers("/proc/device-tree/model") && overlay_covers("/dev/gpiochip7"));
    cr_expect(!overlay_covers("/etc/issue.net") && !overlay_covers("/dev/memory"));
}
