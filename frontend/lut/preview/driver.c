#include "lut/preview/driver.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/driver/plan.h"
#include "support/fail.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/panel_text/panel_text.h"
#include "traffic/playback/player.h"
#include "traffic/spi_text/spi_text.h"

enum { X_AND_Y_RISING = 0x03 };

/* These traces are far inside a trace's limits. */
static void add(driver *host, trace_step step, const uint8_t *bytes) {
    epd_error ignored;
    step.time = TRACE_FOLLOWS;
    trace_add(&host->traffic, step, bytes, &ignored);
}

static bool send_code(void *host, uint8_t code, const uint8_t *bytes, size_t count) {
    trace_step step = {.kind = STEP_COMMAND, .span = TRACE_DEFAULT_WORD_TIME, .count = 1};
    add(host, step, &code);
    step.kind = STEP_DATA;
    step.count = count;
    add(host, step, bytes);
    return true;
}

static void send_to(driver *host, int chip, epd_op op, const uint8_t *bytes, size_t count) {
    int code = epd_op_code(&host->panel->chip, op);
    if (code >= 0)
        send_code(host, code | (chip ? EPD_SECOND_CHIP_BIT : 0), bytes, count);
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
    size_t size = parameters_of(&host->panel->chip, op);
    uint8_t bytes[EPD_REGISTER_SIZE] = {0};
    for (size_t i = size / 2; addresses == 2 && i < size; i++, last >>= 8)
        bytes[i] = last & 0xff;
    send_to(host, chip, op, bytes, size);
}

/* Asks a device where each pixel is: twice the number of its bit in RAM, plus its chip; or -1. */
static void pixel_places(driver *host, const epd_device *device) {
    const epd_panel *panel = host->panel;
    host->stride = epd_get_ram(device, 0, EPD_PLANE_BW).stride;
    host->ram_bits = allocate((size_t)panel->width * panel->height, sizeof *host->ram_bits);
    for (int i = 0; i < panel->width * panel->height; i++) {
        epd_pixel pixel = epd_get_pixel(device, i % panel->width, i / panel->width);
        bool reached = pixel.ram_x >= 0 && pixel.ram_y >= 0;
        host->ram_bits[i] =
            reached ? 2 * (8 * pixel.ram_y * host->stride + pixel.ram_x) + pixel.chip : -1;
        if (reached && pixel.ram_y >= host->rows)
            host->rows = pixel.ram_y + 1;
    }
}

epd_device *driver_play(const driver *host) {
    epd_device *device = epd_create(host->panel);
    if (device)
        player_run(&(player){0}, &host->traffic, device, EPD_NEVER);
    return device;
}

bool driver_start(driver *host, const epd_panel *panel, int gates, epd_error *error) {
    *host = (driver){.panel = panel, .rows = 1};
    trace_init(&host->traffic, "preview");
    driver_heading(host, "Start the chip");
    send(host, EPD_OP_SOFT_RESET, NULL, 0);
    add(host, (trace_step){.kind = STEP_WAIT}, NULL);
    command_script init = {0};
    script_add_plain_init(&init, panel, gates);
    for (size_t i = 0; i < init.count; i++)
        send_code(host, init.items[i].code, init.items[i].bytes, init.items[i].count);
    free(init.items);
    epd_device *device = driver_play(host);
    if (!device)
        return fail(error, "cannot make a %dx%d panel on the %s", panel->width, panel->height,
                    panel->chip.name);
    pixel_places(host, device);
    epd_destroy(device);
    return true;
}

void driver_free(driver *host) {
    trace_free(&host->traffic);
    free(host->headings);
    free(host->ram_bits);
    *host = (driver){0};
}

void driver_heading(driver *host, const char *format, ...) {
    host->headings = grow(host->headings, &host->heading_capacity, host->heading_count + 1,
                          sizeof *host->headings);
    trace_heading *heading = &host->headings[host->heading_count++];
    *heading = (trace_heading){.step = host->traffic.step_count};
    va_list values;
    va_start(values, format);
    vsnprintf(heading->comment, sizeof heading->comment, format, values);
    va_end(values);
}

static void write_plane(driver *host, int chip, epd_plane plane, const uint8_t *rows) {
    const epd_panel *panel = host->panel;
    epd_op op = plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED;
    if (epd_op_code(&panel->chip, op) < 0)
        return;
    size_t size = (size_t)host->stride * host->rows;
    uint8_t *bytes = allocate(size, 1);
    for (int i = 0; i < panel->width * panel->height; i++) {
        int32_t place = host->ram_bits[i];
        if (place >= 0 && place % 2 == chip && rows[i] >> plane & 1)
            bytes[place / 16] |= 0x80 >> place / 2 % 8;
    }
    int last_x = panel->chip.x_in_pixels ? 8 * host->stride - 1 : host->stride - 1;
    send_to(host, chip, EPD_OP_ENTRY_MODE, (uint8_t[]){X_AND_Y_RISING}, 1);
    send_addresses(host, chip, EPD_OP_WINDOW_X, 2, last_x);
    send_addresses(host, chip, EPD_OP_WINDOW_Y, 2, host->rows - 1);
    send_addresses(host, chip, EPD_OP_COUNTER_X, 1, 0);
    send_addresses(host, chip, EPD_OP_COUNTER_Y, 1, 0);
    send_to(host, chip, op, bytes, size);
    free(bytes);
}

void driver_write_picture(driver *host, const uint8_t *rows) {
    for (int chip = 0; chip < host->panel->chips; chip++) {
        write_plane(host, chip, EPD_PLANE_BW, rows);
        write_plane(host, chip, EPD_PLANE_RED, rows);
    }
}

static lut with_whole_tail(const lut *table) {
    lut whole = *table;
    if (table->author == LUT_DESIGNED)
        return whole;
    memset(whole.given, true, sizeof whole.given);
    whole.given[EPD_OP_VCOM] = table->given[EPD_OP_VCOM] && table->author == LUT_FOUND;
    return whole;
}

void driver_write_lut(driver *host, const lut *table) {
    driver_heading(host, "Load the LUT. Edit it here, and 'epdemu view' draws again.");
    lut whole = with_whole_tail(table);
    lut_send(&whole, send_code, host);
    host->headings[host->heading_count - 1].table = table;
    host->headings[host->heading_count - 1].end_step = host->traffic.step_count;
}

void driver_load_own_vcom(driver *host) {
    command_script load = {0};
    if (script_add_own_vcom(&load, host->panel)) {
        driver_heading(host, "Take the panel's own VCOM from its OTP");
        driver_update(host, load.items->bytes[0]);
    }
    free(load.items);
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
    send(host, EPD_OP_DEEP_SLEEP, (uint8_t[]){usual_sleep_setting(&host->panel->chip)}, 1);
}

void driver_write_text(FILE *stream, const driver *host) {
    const trace *traffic = &host->traffic;
    /* The text form names its chip, so a chip from a file gets plain bytes. */
    epd_chip built_in;
    bool has_text_form = epd_chip_open(host->panel->chip.name, &built_in, NULL);
    trace named = *traffic;
    named.panel = panel_reference(host->panel);
    spi_writer *writer = spi_writer_open(stream, &named);
    free(named.panel);
    size_t next = 0;
    for (size_t step = 0; step < traffic->step_count;) {
        if (next == host->heading_count || host->headings[next].step != step) {
            spi_writer_step(writer, &traffic->steps[step],
                            trace_bytes(traffic, &traffic->steps[step]));
            step++;
            continue;
        }
        const trace_heading *heading = &host->headings[next++];
        spi_writer_flush(writer);
        fprintf(stream, "\n# %s\n", heading->comment);
        if (heading->table && has_text_form) {
            lut whole = with_whole_tail(heading->table);
            lut_text_write(stream, &whole);
            step = heading->end_step;
        }
    }
    spi_writer_close(writer);
}
