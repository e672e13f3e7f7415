/* The core through its public API, with the diagnostics on: the bus, and an update to pixels. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "support/pin_host.h"
#include "support/rig.h"

enum { WIDTH = 400, HEIGHT = 300, PLANE = WIDTH / 8 * HEIGHT, RUNS = 101 };

static uint8_t planes[2][PLANE], rgb[3 * WIDTH * HEIGHT];

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Each run starts from a copy of `start`. */
static double median_seconds(const epd_device *start, void (*job)(epd_device *), int runs) {
    double times[RUNS];
    RIG_DEVICE *device = epd_clone(start);
    for (int run = 0; run < runs; run++) {
        epd_copy(device, start);
        double before = seconds();
        job(device);
        times[run] = seconds() - before;
    }
    qsort(times, (size_t)runs, sizeof *times, ascending);
    return times[runs / 2];
}

static void write_by_bytes(epd_device *device) {
    epd_time time = epd_now(device);
    for (int plane = 0; plane < 2; plane++) {
        epd_command(device, time, plane ? 0x26 : 0x24);
        for (int address = 0; address < PLANE; address++)
            epd_data(device, time += 2 * EPD_US, planes[plane][address]);
    }
    epd_command(device, time, 0x7f);
}

static void write_by_pins(epd_device *device) {
    pin_host host = {.device = device};
    pin_host_start(&host);
    for (int plane = 0; plane < 2; plane++) {
        pin_host_word(&host, false, plane ? 0x26 : 0x24);
        for (int address = 0; address < PLANE; address++)
            pin_host_word(&host, true, planes[plane][address]);
    }
}

static void update_to_pixels(epd_device *device) {
    epd_command(device, epd_now(device), 0x20);
    epd_wait(device);
    epd_glass_rgb(device, NULL, rgb);
}

/* Runs of one colour, `mean_run` pixels long on average. */
static void draw(uint64_t seed, uint32_t mean_run) {
    uint32_t colour = 0;
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        if (rig_random(&seed, mean_run) == 0)
            colour = rig_random(&seed, 3);
        planes[0][pixel / 8] = (uint8_t)(planes[0][pixel / 8] << 1 | (colour != 0));
        planes[1][pixel / 8] = (uint8_t)(planes[1][pixel / 8] << 1 | (colour == 2));
    }
}

static void bench_update(const char *picture, uint32_t mean_run) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'ink': 'bwr'}");
    draw(1, mean_run);
    write_by_bytes(device);
    rig_run(device, "18 80; 22 f7; 20");
    draw(2, mean_run);
    write_by_bytes(device);
    printf("400x300 three-colour update, 0x20 to pixels, %-9s %6.2f ms (target 2)\n", picture,
           1e3 * median_seconds(device, update_to_pixels, RUNS));
}

/* After partial updates of unlike pictures, hardly two pixels have the same history. */
static void bench_worn_glass(const char *title, const char *setting) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683'}");
    rig_run(device, "47 f7; wait; 46 f7; wait; 22 f7; 20; wait; 22 ff");
    for (int update = 0; update <= 20; update++) {
        draw((uint64_t)update + 1, 4);
        rig_write(device, 0x24, planes[0], PLANE);
        if (update < 20)
            rig_run(device, "20");
    }
    rig_send(device, "%s", setting);
    printf("400x300 partial update after 20 others, %-15s %6.2f ms\n", title,
           1e3 * median_seconds(device, update_to_pixels, RUNS));
}

static void bench_long_lut(const char *title, const char *chip, const char *lut) {
    RIG_DEVICE *device = rig_open("{'chip': '%s', 'ink': 'bwr'}", chip);
    rig_send(device, "32 %s; 22 c7", lut);
    double time = median_seconds(device, update_to_pixels, 3);
    double days = rig_run(device, "20") / 86400e3;
    printf("%s, which runs for %.1f days: %.1f ms (target 1000)\n", title, days, 1e3 * time);
}

int main(void) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'ink': 'bwr'}");
    draw(1, 1);
    printf("\nCore (median CPU time)\n");
    printf("RAM writes a byte at a time: %.0f MB/s (target 200)\n",
           2 * PLANE / median_seconds(device, write_by_bytes, RUNS) / 1e6);
    printf("RAM writes an edge at a time: %.1f MB/s\n",
           2 * PLANE / median_seconds(device, write_by_pins, 11) / 1e6);
    bench_update("line art:", 16);
    bench_update("dithered:", 1);
    bench_worn_glass("all rows:", "7f");
    bench_worn_glass("half the rows:", "01 95 00 00");
    bench_long_lut("The longest LUT", "ssd1680", "66*12 99*12 5a*24 00*12 ff*84 11*6 ff*3");
    bench_long_lut("A LUT with XON whose rows never line up", "ssd1683",
                   "fd 01 02 03 01 fd fb ff*49 fb 41 01 03 02 f9 f7 c1*49 ff 41 02 43 02 f1 ef "
                   "43*49 fe 03 41 01 44 e9 e5 45*49 01 ff ff");
    return 0;
}
