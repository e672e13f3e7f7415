#include "lut/preview/driver.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { SECOND_CHIP = 0x80, X_AND_Y_RISING = 0x03, CASCADE = 0x10, DEEP_SLEEP_1 = 0x01 };

/* These traces are far inside a trace's limits. */
static void add(driver *host, trace_step step, const uint8_t *bytes) {
    epd_error ignored;
    step.time = TRACE_FOLLOWS;
    trace_add(host->traffic, step, bytes, &ignored);
}

static void send_to(driver *host, int chip, epd_op op, const uint8_t *bytes, size_t count) {
    int code = epd_op_code(&epd_device_panel(host->device)->chip, op);
    if (code < 0)
        return;
    uint8_t command = code | (chip ? SECOND_CHIP : 0);
    trace_step step = {
        .kind = STEP_COMMAND, .span = TRACE_DEFAULT_WORD_TIME, .count = 1, .has_bytes = true};
    add(host, step, &command);
    step.kind = STEP_DATA;
    step.count = count;
    if (count)
        add(host, step, bytes);
}

static void send(driver *host, epd_op op, const uint8_t *bytes, size_t count) {
    send_to(host, 0, op, bytes, count);
}

static size_t parameters_of(const epd_chip *chip, epd_op op) {
    int code = epd_op_code(chip, op);
    return code < 0 ? 0 : chip->commands[code].parameters;
}

/* Sends one or two addresses, each in as many bytes as the chip gives it. */
static void send_addresses(driver *host, int chip, epd_op op, int addresses, int last) {
    size_t size = parameters_of(&epd_device_panel(host->device)->chip, op);
    uint8_t bytes[EPD_REGISTER_SIZE] = {0};
    for (size_t i = size / 2; addresses == 2 && i < size; i++, last >>= 8)
        bytes[i] = last & 0xff;
    send_to(host, chip, op, bytes, size);
}

void driver_start(driver *host, int gates) {
    const epd_panel *panel = epd_device_panel(host->device);
    send(host, EPD_OP_SOFT_RESET, NULL, 0);
    add(host, (trace_step){.kind = STEP_WAIT}, NULL);
    send(host, EPD_OP_DRIVER_OUTPUT, (uint8_t[]){(gates - 1) & 0xff, (gates - 1) >> 8, 0}, 3);
    if (panel->chips > 1)
        send(host, EPD_OP_UPDATE_OPTIONS, (uint8_t[]){0, CASCADE}, 2);
    player_run(&host->cursor, host->traffic, host->device, EPD_NEVER);
}

static void write_plane(driver *host, int chip, epd_plane plane, const uint8_t *rows) {
    const epd_panel *panel = epd_device_panel(host->device);
    epd_op op = plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED;
    if (epd_op_code(&panel->chip, op) < 0)
        return;
    epd_ram_view ram = epd_get_ram(host->device, chip, plane);
    size_t size = (size_t)ram.stride * ram.rows;
    uint8_t *bytes = allocate(size, 1);
    for (int i = 0; i < panel->width * panel->height; i++) {
        epd_pixel pixel = epd_get_pixel(host->device, i % panel->width, i / panel->width);
        if (pixel.chip == chip && pixel.ram_x >= 0 && pixel.ram_y >= 0 && rows[i] >> plane & 1)
            bytes[pixel.ram_y * ram.stride + pixel.ram_x / 8] |= 0x80 >> pixel.ram_x % 8;
    }
    int last_x = panel->chip.x_in_pixels ? 8 * ram.stride - 1 : ram.stride - 1;
    send_to(host, chip, EPD_OP_ENTRY_MODE, (uint8_t[]){X_AND_Y_RISING}, 1);
    send_addresses(host, chip, EPD_OP_WINDOW_X, 2, last_x);
    send_addresses(host, chip, EPD_OP_WINDOW_Y, 2, ram.rows - 1);
    send_addresses(host, chip, EPD_OP_COUNTER_X, 1, 0);
    send_addresses(host, chip, EPD_OP_COUNTER_Y, 1, 0);
    send_to(host, chip, op, bytes, size);
    free(bytes);
}

void driver_write_picture(driver *host, const uint8_t *rows) {
    for (int chip = 0; chip < epd_device_panel(host->device)->chips; chip++) {
        write_plane(host, chip, EPD_PLANE_BW, rows);
        write_plane(host, chip, EPD_PLANE_RED, rows);
    }
}

void driver_write_lut(driver *host, const lut *table) {
    send(host, EPD_OP_WRITE_LUT, table->set, epd_lut_size(table->chip.lut_layout));
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        send(host, tail[i].op, table->set + tail[i].offset, tail[i].size);
}

void driver_set_temperature(driver *host, double celsius) {
    add(host, (trace_step){.kind = STEP_TEMPERATURE, .value = celsius}, NULL);
}

void driver_update(driver *host, uint8_t sequence) {
    send(host, EPD_OP_UPDATE_SEQUENCE, &sequence, 1);
    send(host, EPD_OP_ACTIVATE, NULL, 0);
    add(host, (trace_step){.kind = STEP_WAIT}, NULL);
}

void driver_sleep(driver *host) {
    send(host, EPD_OP_DEEP_SLEEP, (uint8_t[]){DEEP_SLEEP_1}, 1);
}
