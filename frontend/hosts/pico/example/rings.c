/* Draws rings on Waveshare's Pico-ePaper-2.13 V4, sending the picture by DMA:
 *
 *     epdemu run frontend/hosts/pico/example --panel waveshare-2in13-v4 --image rings.png */
#include <stdio.h>

#include "hardware/dma.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"

enum { DC = 8, CS = 9, CLOCK = 10, DATA = 11, RESET = 12, BUSY = 13 };
enum { WIDTH = 122, HEIGHT = 250, ROW_BYTES = 16 };

static uint8_t picture[HEIGHT][ROW_BYTES];

static void write_by_dma(const void *bytes, size_t count) {
    uint channel = (uint)dma_claim_unused_channel(true);
    dma_channel_config config = dma_channel_get_default_config(channel);
    channel_config_set_transfer_data_size(&config, DMA_SIZE_8);
    channel_config_set_dreq(&config, spi_get_dreq(spi1, true));
    dma_channel_configure(channel, &config, &spi_get_hw(spi1)->dr, bytes, (uint)count, true);
    dma_channel_wait_for_finish_blocking(channel);
    while (spi_is_busy(spi1)) /* the last bytes are still in the port's FIFO */
        tight_loop_contents();
    dma_channel_unclaim(channel);
}

static void send(uint8_t command, const void *data, size_t count) {
    while (gpio_get(BUSY))
        sleep_ms(10);
    gpio_put(CS, false);
    gpio_put(DC, false);
    spi_write_blocking(spi1, &command, 1);
    gpio_put(DC, true);
    if (count)
        write_by_dma(data, count);
    gpio_put(CS, true);
}

static void set_up_pins(void) {
    spi_init(spi1, 4 * 1000 * 1000);
    gpio_set_function(CLOCK, GPIO_FUNC_SPI);
    gpio_set_function(DATA, GPIO_FUNC_SPI);
    gpio_init_mask(1 << DC | 1 << CS | 1 << RESET | 1 << BUSY);
    gpio_put(CS, true);
    gpio_set_dir_out_masked(1 << DC | 1 << CS | 1 << RESET);
}

static void draw_rings(void) {
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            int across = x - WIDTH / 2, down = y - HEIGHT / 2;
            if ((across * across + down * down) / 800 % 2)
                picture[y][x / 8] |= 0x80 >> x % 8;
        }
}

int main(void) {
    stdio_init_all();
    set_up_pins();
    draw_rings();
    sleep_ms(10);
    gpio_put(RESET, true);
    sleep_ms(10);
    send(0x12, "", 0);             /* soft reset */
    send(0x01, "\xf9\x00\x00", 3); /* 250 gates */
    send(0x44, "\x00\x0f", 2);     /* the RAM window */
    send(0x45, "\x00\x00\xf9\x00", 4);
    send(0x18, "\x80", 1); /* the internal temperature sensor */
    send(0x24, picture, sizeof picture);
    send(0x22, "\xf7", 1); /* a full refresh */
    absolute_time_t start = get_absolute_time();
    send(0x20, "", 0);
    send(0x10, "\x01", 1); /* deep sleep */
    printf("The refresh took %d ms\n",
           (int)(absolute_time_diff_us(start, get_absolute_time()) / 1000));
    return 0;
}
