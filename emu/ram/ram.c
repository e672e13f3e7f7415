#include "ram/ram.h"

#include <stdlib.h>
#include <string.h>

enum { ENTRY_X_UP = 0x01, ENTRY_Y_UP = 0x02, ENTRY_Y_FIRST = 0x04 };
enum { READ_RED = 0x01, CRC_BY_COUNT = 0x10 };

static int x_address(const epd_chip *chip, const uint8_t *bytes) {
    return epd_field(bytes, chip->x_bits) >> (chip->x_in_pixels ? 3 : 0);
}

void epd_ram_decode_window(const epd_device *device, epd_controller *controller) {
    const epd_chip *chip = &device->panel.chip;
    const uint8_t *x = controller->registers[EPD_OP_WINDOW_X];
    const uint8_t *y = controller->registers[EPD_OP_WINDOW_Y];
    uint8_t entry = controller->registers[EPD_OP_ENTRY_MODE][0];
    epd_window window = {
        .x_start = x_address(chip, x),
        .x_end = x_address(chip, x + (chip->x_bits + 7) / 8),
        .y_start = epd_field(y, chip->y_bits),
        .y_end = epd_field(y + (chip->y_bits + 7) / 8, chip->y_bits),
        .x_step = entry & ENTRY_X_UP ? 1 : -1,
        .y_step = entry & ENTRY_Y_UP ? 1 : -1,
        .x_mask = x_address(chip, (const uint8_t[]){0xff, 0xff}),
        .y_mask = (1 << chip->y_bits) - 1,
        .y_first = entry & ENTRY_Y_FIRST,
    };
    /* Drivers whose X end is one past the RAM show no shear on real panels. */
    bool one_past = window.x_step > 0 && window.x_end == device->stride;
    window.x_wrap = window.x_end - one_past;
    controller->window = window;
}

void epd_ram_load_counters(const epd_device *device, epd_controller *controller, epd_op axis) {
    const epd_chip *chip = &device->panel.chip;
    for (int bank = 0; bank < 2; bank++) {
        epd_counter *counter = &controller->banks[bank].counter;
        if (axis == EPD_OP_COUNTER_X)
            counter->x = x_address(chip, controller->registers[axis]);
        else
            counter->y = epd_field(controller->registers[axis], chip->y_bits);
    }
}

void epd_ram_lose(epd_device *device) {
    size_t size = epd_bank_size(device);
    uint32_t noise = device->noise;
    for (int index = 0; index < 2 * device->panel.chips; index++) {
        const epd_bank *bank = &device->controllers[index / 2].banks[index % 2];
        uint8_t *bytes = bank->bytes;
        for (size_t address = 0; address < size; address++) {
            noise = noise * 1664525 + 1013904223;
            bytes[address] = (uint8_t)(noise >> 24);
        }
        memset(bank->written, 0, size);
    }
    device->noise = noise;
}

void epd_assume_ram(epd_device *device, epd_plane plane, uint8_t byte) {
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_bank *bank =
            &device->controllers[chip].banks[(plane == EPD_PLANE_RED) ^ device->banks_swapped];
        for (size_t address = 0; address < epd_bank_size(device); address++)
            if (!bank->written[address])
                bank->bytes[address] = byte;
    }
}

/* A checkerboard: the top bit is the first square's value, then the height and width steps. */
void epd_ram_fill(epd_device *device, epd_plane plane, uint8_t pattern) {
    int height_shift = 3 + (pattern >> 4 & 7);
    int width_shift = pattern & 7;
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_bank *bank = &device->controllers[chip].banks[plane ^ device->banks_swapped];
        for (int y = 0; y < device->panel.chip.gates; y++) {
            for (int x = 0; x < device->stride; x++) {
                bool set = (pattern >> 7 ^ y >> height_shift ^ x >> width_shift) & 1;
                bank->bytes[y * device->stride + x] = set ? 0xff : 0x00;
            }
        }
        memset(bank->written, 1, epd_bank_size(device));
    }
}

int epd_ram_read_bank(const epd_device *device) {
    return (epd_shared_register(device, EPD_OP_READ_OPTION)[0] & READ_RED) ^ device->banks_swapped;
}

static int crc_length(const epd_device *device, const epd_window *window) {
    const uint8_t *option = epd_shared_register(device, EPD_OP_READ_OPTION);
    int count = epd_field(option + 1, 16);
    if (option[0] & CRC_BY_COUNT && count)
        return count;
    int area =
        (abs(window->x_wrap - window->x_start) + 1) * (abs(window->y_end - window->y_start) + 1);
    return area < (int)epd_bank_size(device) ? area : (int)epd_bank_size(device);
}

uint16_t epd_ram_crc(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    const epd_window *window = &device->controllers[0].window;
    const epd_bank *bank = &device->controllers[0].banks[epd_ram_read_bank(device)];
    epd_counter counter = {window->x_start, window->y_start};
    uint16_t crc = chip->crc_initial;
    for (int left = crc_length(device, window); left > 0; left--) {
        crc ^= (uint16_t)(epd_ram_fetch(device, window, bank, &counter) << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? chip->crc_polynomial : 0));
    }
    return crc;
}
