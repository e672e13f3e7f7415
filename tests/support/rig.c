#include "support/rig.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 2048 };

static void require(bool holds, const char *what) {
    if (holds)
        return;
    fprintf(stderr, "rig: %s\n", what);
    abort();
}

#define PRINT_INTO(text, format)                                                                   \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        require(vsnprintf(text, sizeof(text), format, arguments) < TEXT_SIZE, "text too long");    \
        va_end(arguments);                                                                         \
    } while (0)

epd_device *rig_open(const char *format, ...) {
    char json[TEXT_SIZE];
    PRINT_INTO(json, format);
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    epd_panel panel;
    epd_error error = {"the device cannot be made"};
    require(epd_panel_parse("rig.json", json, strlen(json), NULL, &panel, &error), error.message);
    epd_device *device = epd_create(&panel);
    require(device != NULL, error.message);
    return device;
}

epd_device *rig_open_small(const char *chip) {
    return rig_open("{'chip': '%s', 'width': %d, 'height': %d, 'first_source': %d}", chip,
                    RIG_WIDTH, RIG_HEIGHT, rig_chip_named(chip).source_modes[0].first_source);
}

void rig_close(epd_device **device) {
    epd_destroy(*device);
}

epd_chip rig_chip_named(const char *name) {
    epd_chip chip;
    epd_error error;
    require(epd_chip_open(name, &chip, &error), error.message);
    return chip;
}

const epd_chip *rig_chip(const epd_device *device) {
    return &epd_device_panel(device)->chip;
}

bool rig_is(const epd_device *device, const char *chip) {
    return strcmp(rig_chip(device)->name, chip) == 0;
}

static void send_words(epd_device *device, char *text) {
    for (bool first = true; *(text += strspn(text, " ")); first = false) {
        char *start = text;
        uint8_t byte = (uint8_t)strtoul(text, &text, 16);
        require(text != start, start);
        long count = *text == '*' ? strtol(text + 1, &text, 10) : 1;
        while (count-- > 0)
            (first ? epd_command : epd_data)(device, epd_now(device), byte);
    }
}

static void send_statements(epd_device *device, char *text) {
    for (char *statement; (statement = strsep(&text, ";"));) {
        if (strstr(statement, "wait")) {
            epd_wait(device);
        } else if (strstr(statement, "reset")) {
            epd_set_pin(device, epd_now(device), EPD_PIN_RES, false);
            epd_set_pin(device, epd_now(device) + EPD_MS, EPD_PIN_RES, true);
        } else {
            send_words(device, statement);
        }
    }
}

void rig_send(epd_device *device, const char *format, ...) {
    char text[TEXT_SIZE];
    PRINT_INTO(text, format);
    send_statements(device, text);
}

void rig_write(epd_device *device, uint8_t code, const uint8_t *bytes, size_t count) {
    epd_command(device, epd_now(device), code);
    epd_data_block(device, epd_now(device), 0, bytes, count);
}

double rig_run(epd_device *device, const char *format, ...) {
    char text[TEXT_SIZE];
    PRINT_INTO(text, format);
    epd_time start = epd_now(device);
    send_statements(device, text);
    return (double)(epd_wait(device) - start) / (double)EPD_MS;
}

const char *rig_read(epd_device *device, uint8_t code, int count) {
    static char text[3 * 256 + 1];
    require(count > 0 && count <= 256, "too many bytes to read");
    epd_command(device, epd_now(device), code);
    for (int index = 0; index < count; index++)
        snprintf(text + 3 * index, 4, "%02x ", epd_read(device, epd_now(device)));
    text[3 * count - 1] = 0;
    return text;
}

void rig_delay(epd_device *device, double milliseconds) {
    epd_advance(device, epd_now(device) + (epd_time)(milliseconds * (double)EPD_MS));
}

void rig_power_cycle(epd_device *device) {
    epd_set_pin(device, epd_now(device), EPD_PIN_VCI, false);
    epd_set_pin(device, epd_now(device) + EPD_SECOND, EPD_PIN_VCI, true);
}

#define SET_ENVIRONMENT(device, member, value)                                                     \
    do {                                                                                           \
        epd_environment environment = epd_get_environment(device);                                 \
        environment.member = (value);                                                              \
        epd_set_environment(device, epd_now(device), environment);                                 \
    } while (0)

void rig_set_celsius(epd_device *device, double celsius) {
    SET_ENVIRONMENT(device, celsius, celsius);
}

void rig_set_vci(epd_device *device, double volts) {
    SET_ENVIRONMENT(device, vci, volts);
}

void rig_set_vpp(epd_device *device, bool applied) {
    SET_ENVIRONMENT(device, vpp, applied);
}

void rig_window(epd_device *device, int x_start, int x_end, int y_start, int y_end) {
    if (rig_chip(device)->x_in_pixels)
        rig_send(device, "44 %x %x %x %x", x_start * 8 % 256, x_start / 32, (x_end * 8 + 7) % 256,
                 x_end / 32);
    else
        rig_send(device, "44 %x %x", x_start, x_end);
    if (rig_chip(device)->y_bits <= 8)
        rig_send(device, "45 %x %x", y_start, y_end);
    else
        rig_send(device, "45 %x %x %x %x", y_start % 256, y_start / 256, y_end % 256, y_end / 256);
}

void rig_counter(epd_device *device, int x, int y) {
    if (rig_chip(device)->x_in_pixels)
        rig_send(device, "4e %x %x", x * 8 % 256, x / 32);
    else
        rig_send(device, "4e %x", x);
    rig_send(device, "4f %x %x", y % 256, y / 256);
}

void rig_paint(epd_device *device, epd_plane plane, uint8_t byte) {
    const epd_chip *chip = rig_chip(device);
    rig_window(device, 0, chip->sources / 8 - 1, 0, chip->gates - 1);
    rig_counter(device, 0, 0);
    rig_send(device, "%s %x*%d", plane == EPD_PLANE_BW ? "24" : "26", byte,
             chip->sources / 8 * chip->gates);
}

uint8_t rig_ram(const epd_device *device, epd_plane plane, int x, int y) {
    epd_ram_view ram = epd_get_ram(device, 0, plane);
    return ram.bytes[y * ram.stride + x];
}

void rig_flat_lut(epd_device *device, epd_level for_0, epd_level for_1, int frames) {
    const epd_chip *chip = rig_chip(device);
    epd_waveform waveform = {.groups = 1, .frame_time = {20 * EPD_MS}};
    for (int row = 0; row < EPD_ROWS; row++) {
        bool one = row % 2 || (row == 2 && chip->lut_layout == EPD_LUT_227);
        epd_level level = one ? for_1 : for_0;
        waveform.rows[row][0] = (epd_group){.level = {row == EPD_ROW_VCOM ? EPD_VSS : level},
                                            .frames = {(uint8_t)frames},
                                            .state_runs = {1, 1},
                                            .runs = 1};
    }
    uint8_t set[2 * EPD_MAX_LUT_SIZE];
    epd_error error;
    require(epd_waveform_encode(chip, &waveform, 1, chip->gates, set, &error), error.message);
    rig_write(device, 0x32, set, epd_lut_size(chip->lut_layout));
}

void rig_show(epd_device *device) {
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 15);
    rig_send(device, "21 %x; 22 c7; 20; wait", rig_without_red(device));
}

int rig_without_red(const epd_device *device) {
    return rig_chip(device)->options_format == EPD_OPTIONS_BY_PLANE ? 0x40 : 0;
}

double rig_darkness(const epd_device *device, int x, int y) {
    return epd_get_pixel(device, x, y).shade.darkness;
}

bool rig_is_dark(const epd_device *device, int x, int y) {
    return rig_darkness(device, x, y) > 0.5;
}

uint32_t rig_random(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}
