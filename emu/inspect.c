/* Read-only views of a device. */
#include "commands/temperature.h"
#include "ink/glass.h"
#include "outputs/outputs.h"
#include "ram/bank_order.h"
#include "ram/ram.h"
#include "sequencer/charge.h"
#include "sequencer/operation.h"
#include "sequencer/progress.h"

epd_status epd_get_status(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    bool running = epd_operation_runs(device);
    return (epd_status){
        .powered = device->powered,
        .in_reset = device->in_reset,
        .clock_on = device->clock_on,
        .analog_on = device->analog_on,
        .sleep_mode = device->sleep_mode,
        .stage = operation->stage,
        .stage_start = operation->stage_start,
        .stage_end = operation->stage_end,
        .busy_until = epd_operation_end(device),
        .will_display = epd_operation_will_display(device),
        .duration_is_guess = running && operation->duration_is_guess,
        .frame = device->display.running ? epd_display_frame(device) : 0,
        .lut_source = device->lut_source,
        .otp_set = device->otp_set,
        .celsius = epd_register_celsius(device),
        .ping_pong = epd_ping_pong(device, 2),
        .banks_swapped = device->banks_swapped,
        .microcoulombs = epd_charge(device),
        .display_length = device->display.length,
        .scanned_gates = epd_scanned_gates(device),
    };
}

const epd_waveform *epd_last_waveform(const epd_device *device) {
    return device->display.ever_ran ? &device->display.waveform : NULL;
}

static const epd_controller *controller_or_first(const epd_device *device, int chip) {
    return &device->controllers[chip == 1 && device->panel.chips == 2];
}

const uint8_t *epd_register(const epd_device *device, int chip, epd_op op) {
    return controller_or_first(device, chip)->registers[op < EPD_OP_COUNT ? op : EPD_OP_UNKNOWN];
}

const epd_otp *epd_get_otp(const epd_device *device) {
    return &device->otp;
}

epd_ram_view epd_get_ram(const epd_device *device, int chip, epd_plane plane) {
    const epd_controller *controller = controller_or_first(device, chip);
    const epd_bank *bank = &controller->banks[(plane == EPD_PLANE_RED) ^ device->banks_swapped];
    const epd_window *window = &controller->window;
    return (epd_ram_view){
        .bytes = bank->bytes,
        .written = bank->written,
        .stride = device->stride,
        .rows = device->panel.chip.gates,
        .x = bank->counter.x,
        .y = bank->counter.y,
        .x_start = window->x_start,
        .x_end = window->x_end,
        .y_start = window->y_start,
        .y_end = window->y_end,
    };
}

static bool ram_bit(const epd_device *device, const epd_pixel *pixel, epd_plane plane) {
    epd_ram_view ram = epd_get_ram(device, pixel->chip, plane);
    return ram.bytes[pixel->ram_y * ram.stride + pixel->ram_x / 8] >> (7 - pixel->ram_x % 8) & 1;
}

epd_pixel epd_get_pixel(const epd_device *device, int x, int y) {
    const epd_panel *panel = &device->panel;
    epd_pixel pixel = {.ram_x = -1, .ram_y = -1, .row = -1};
    if (x < 0 || y < 0 || x >= panel->width || y >= panel->height)
        return pixel;
    epd_column column = epd_column_at(device, x);
    pixel.chip = column.chip;
    pixel.source = column.source;
    pixel.gate = epd_gate_at(panel, y);
    int ram_y = epd_ram_row_at(device, y);
    if (column.ram_x >= 0 && ram_y >= 0) {
        pixel.ram_x = column.ram_x;
        pixel.ram_y = ram_y;
        pixel.bw_bit = ram_bit(device, &pixel, EPD_PLANE_BW);
        pixel.red_bit = ram_bit(device, &pixel, EPD_PLANE_RED);
    }
    int row = device->lut_rows[y * panel->width + x];
    pixel.row = row == EPD_UNDRIVEN ? -1 : row;
    pixel.shade = epd_glass_shade(device, x, y);
    return pixel;
}
