/* The two RAM banks and their address counters. */
#ifndef EPD_RAM_RAM_H
#define EPD_RAM_RAM_H

#include "device.h"

void epd_ram_decode_window(const epd_device *device, epd_controller *controller);

/* Sets one axis of both banks' counters from its register. */
void epd_ram_load_counters(const epd_device *device, epd_controller *controller, epd_op axis);

/* Fills both banks with noise. */
void epd_ram_lose(epd_device *device);

void epd_ram_fill(epd_device *device, epd_plane plane, uint8_t pattern);

/* The bank that the read option selects. */
int epd_ram_read_bank(const epd_device *device);

uint16_t epd_ram_crc(const epd_device *device);

/* An axis returns to the window's start only when it equals the end. True if it did. */
static inline bool epd_ram_step_x(const epd_window *window, epd_counter *counter) {
    bool wraps = counter->x == window->x_wrap || counter->x == window->x_end;
    counter->x = wraps ? window->x_start : (counter->x + window->x_step) & window->x_mask;
    return wraps;
}

static inline bool epd_ram_step_y(const epd_window *window, epd_counter *counter) {
    bool wraps = counter->y == window->y_end;
    counter->y = wraps ? window->y_start : (counter->y + window->y_step) & window->y_mask;
    return wraps;
}

static inline void epd_ram_step(const epd_window *window, epd_counter *counter) {
    if (window->y_first) {
        if (epd_ram_step_y(window, counter))
            epd_ram_step_x(window, counter);
    } else if (epd_ram_step_x(window, counter)) {
        epd_ram_step_y(window, counter);
    }
}

/* When X counts down, so do the bits within a byte. */
static inline uint8_t epd_ram_orient(const epd_window *window, uint8_t byte) {
    if (window->x_step > 0)
        return byte;
    byte = (uint8_t)(byte << 4 | byte >> 4);
    byte = (uint8_t)((byte & 0x33) << 2 | (byte >> 2 & 0x33));
    return (uint8_t)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
}

static inline bool epd_ram_holds(const epd_device *device, epd_counter at) {
    return at.x < device->stride && at.y < device->panel.chip.gates;
}

/* Both of these move `counter` on. Bytes outside the RAM are lost, and read as 0. */
static inline void epd_ram_store(const epd_device *device, const epd_window *window,
                                 const epd_bank *bank, epd_counter *counter, uint8_t byte) {
    epd_counter at = *counter;
    epd_ram_step(window, counter);
    if (epd_ram_holds(device, at)) {
        int address = at.y * device->stride + at.x;
        uint8_t *written = bank->written;
        bank->bytes[address] = epd_ram_orient(window, byte);
        written[address] = 1;
    }
}

static inline uint8_t epd_ram_fetch(const epd_device *device, const epd_window *window,
                                    const epd_bank *bank, epd_counter *counter) {
    epd_counter at = *counter;
    epd_ram_step(window, counter);
    if (!epd_ram_holds(device, at))
        return 0;
    return epd_ram_orient(window, bank->bytes[at.y * device->stride + at.x]);
}

static inline epd_ram_run epd_ram_run_from(const epd_device *device, const epd_window *window,
                                           epd_bank *bank) {
    epd_counter at = bank->counter;
    int last = window->x_wrap < device->stride ? window->x_wrap : device->stride - 1;
    if (window->y_first || window->x_step < 0 || at.x > last || !epd_ram_holds(device, at))
        return (epd_ram_run){0};
    return (epd_ram_run){bank, at.y * device->stride + at.x, at.y * device->stride + last};
}

static inline void epd_ram_run_store(epd_ram_run *run, uint8_t byte) {
    epd_bank *bank = run->bank;
    uint8_t *bytes = bank->bytes, *written = bank->written;
    int address = run->address++;
    bank->counter.x++;
    bytes[address] = byte;
    written[address] = 1;
}

#endif
