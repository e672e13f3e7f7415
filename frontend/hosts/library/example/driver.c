#include "driver.h"

#include "hal.h"

static void transfer(bool is_data, const uint8_t *bytes, size_t count) {
    hal_pin_write(HAL_DC, is_data);
    hal_pin_write(HAL_CS, false);
    hal_spi_write(bytes, count);
    hal_pin_write(HAL_CS, true);
}

static void send(uint8_t command, const char *data, size_t count) {
    transfer(false, &command, 1);
    transfer(true, (const uint8_t *)data, count);
}

static void wait_until_ready(void) {
    while (hal_pin_read(HAL_BUSY))
        hal_delay_ms(10);
}

static void send_plane(uint8_t command, colour (*picture)(int x, int y), colour wanted) {
    send(command, "", 0);
    for (int y = 0; y < HEIGHT; y++) {
        uint8_t row[WIDTH / 8] = {0};
        for (int x = 0; x < WIDTH; x++)
            row[x / 8] |= (picture(x, y) == wanted) << (7 - x % 8);
        transfer(true, row, sizeof row);
    }
}

void driver_show(colour (*picture)(int x, int y)) {
    hal_pin_write(HAL_RESET, false);
    hal_delay_ms(10);
    hal_pin_write(HAL_RESET, true);
    hal_delay_ms(10);
    send(0x12, "", 0); /* soft reset, after which the RAM window is the whole glass */
    wait_until_ready();
    send(0x18, "\x80", 1); /* internal temperature sensor */
    send_plane(0x24, picture, WHITE);
    send_plane(0x26, picture, RED);
    send(0x22, "\xf7", 1); /* full refresh */
    send(0x20, "", 0);
    wait_until_ready();
    send(0x10, "\x01", 1); /* deep sleep */
}
