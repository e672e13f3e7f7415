/* A device is one block of memory: the struct, then its arrays. That makes copies exact. */
#include "device.h"

#include <stdlib.h>
#include <string.h>

#include "bus/pins.h"
#include "commands/registers.h"
#include "commands/temperature.h"
#include "ink/glass.h"
#include "ram/ram.h"

static bool within(int value, int least, int most) {
    return value >= least && value <= most;
}

static bool chip_is_possible(const epd_chip *chip) {
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        const epd_command_info *command = &chip->commands[code];
        int room = command->op == EPD_OP_WRITE_LUT ? EPD_MAX_LUT_SIZE
                   : command->op == EPD_OP_USER_ID ? EPD_MAX_USER_ID
                                                   : EPD_REGISTER_SIZE;
        if (command->op >= EPD_OP_COUNT || command->parameters > room)
            return false;
    }
    return within(chip->sources, 8, EPD_MAX_SOURCES) && chip->sources % 8 == 0 &&
           within(chip->gates, 1, EPD_MAX_GATES) && within(chip->x_bits, 3, 16) &&
           within(chip->y_bits, 1, 16) && within(chip->source_mode_count, 0, EPD_MAX_WIDTHS) &&
           within((int)chip->lut_layout, 0, EPD_LUT_LAYOUT_COUNT - 1) &&
           within(chip->ping_pong_byte, 0, EPD_REGISTER_SIZE - 1) &&
           epd_otp_size(chip) <= EPD_MAX_OTP_SIZE;
}

static bool panel_is_possible(const epd_panel *panel) {
    return chip_is_possible(&panel->chip) && within(panel->chips, 1, 2) &&
           within(panel->width, 1, panel->chips * panel->chip.sources) &&
           panel->width % panel->chips == 0 && within(panel->height, 1, panel->chip.gates) &&
           within(panel->first_source, 0, panel->chip.sources - panel->width / panel->chips) &&
           within(panel->first_gate, 0, panel->chip.gates - panel->height);
}

static size_t aligned(size_t size) {
    return (size + 7) / 8 * 8;
}

static size_t block_size(const epd_panel *panel) {
    size_t pixels = epd_pixel_count(panel);
    size_t bank = (size_t)(panel->chip.sources / 8) * (size_t)panel->chip.gates;
    return aligned(sizeof(epd_device)) + aligned(epd_diagnostics_scratch_size(panel)) +
           pixels * (sizeof(epd_particles) + 1) + (size_t)panel->chips * 4 * bank;
}

static void point_at_arrays(epd_device *device) {
    size_t pixels = epd_pixel_count(&device->panel);
    uint8_t *next = (uint8_t *)device + aligned(sizeof *device);
    device->run = (epd_ram_run){0};
    device->diagnostics_scratch = next;
    next += aligned(epd_diagnostics_scratch_size(&device->panel));
    device->glass = (epd_particles *)(void *)next;
    next += pixels * sizeof(epd_particles);
    device->lut_rows = next;
    next += pixels;
    for (int chip = 0; chip < device->panel.chips; chip++) {
        for (int index = 0; index < 2; index++) {
            epd_bank *bank = &device->controllers[chip].banks[index];
            bank->bytes = next;
            bank->written = next + epd_bank_size(device);
            next += 2 * epd_bank_size(device);
        }
    }
}

epd_device *epd_create(const epd_panel *panel) {
    if (!panel_is_possible(panel))
        return NULL;
    size_t size = block_size(panel);
    epd_device *device = calloc(1, size);
    if (!device)
        return NULL;
    device->size = size;
    device->panel = *panel;
    device->stride = panel->chip.sources / 8;
    point_at_arrays(device);

    device->environment = (epd_environment){.celsius = 25, .vci = 3.3, .external_sensor = true};
    device->otp = panel->otp;
    device->powered = true;
    device->operation.stage_end = EPD_NEVER;
    device->fade_from = EPD_NEVER;
    memset(device->lut_rows, EPD_UNDRIVEN, epd_pixel_count(panel));
    epd_pins_start(device);
    epd_sensor_reset(device);
    epd_ram_lose(device);
    epd_registers_reset(device);
    epd_diagnostics_start(device);
    return device;
}

void epd_destroy(epd_device *device) {
    free(device);
}

const epd_panel *epd_device_panel(const epd_device *device) {
    return &device->panel;
}

size_t epd_device_size(const epd_device *device) {
    return device->size;
}

epd_device *epd_clone(const epd_device *device) {
    epd_device *clone = malloc(device->size);
    if (!clone)
        return NULL;
    memcpy(clone, device, device->size);
    point_at_arrays(clone);
    epd_listen(clone, NULL, NULL);
    return clone;
}

bool epd_copy(epd_device *to, const epd_device *from) {
    if (to->size != from->size || to->panel.width != from->panel.width ||
        to->panel.height != from->panel.height)
        return false;
    epd_listener *listener = to->listener;
    void *context = to->listener_context;
    memmove(to, from, from->size);
    point_at_arrays(to);
    epd_listen(to, listener, context);
    return true;
}

bool epd_copy_glass(epd_device *to, const epd_device *from) {
    if (from->display.running || to->panel.width != from->panel.width ||
        to->panel.height != from->panel.height)
        return false;
    epd_glass_settle(to);
    memmove(to->glass, from->glass, epd_pixel_count(&to->panel) * sizeof *to->glass);
    to->border = from->border;
    return true;
}
