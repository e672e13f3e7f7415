#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "support/trace_text.h"
#include "traffic/playback/player.h"

enum { SIDE = 200, RGB_SIZE = SIDE * SIDE * 3 };

static const char two_updates[] = "reset delay 10ms C 12 wait C 18 80\n"
                                  "C 24 0f*2500 f0*2500 C 26 0f*2500 f0*2500\n"
                                  "C 22 f7 C 20 delay 2s\n"
                                  "temperature 10 C 1b read 2 C 24 33*5000 C 22 ff C 20 wait\n"
                                  "delay 5ms C 10 01\n";

static epd_device *create_device(void) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1681", &panel, NULL));
    return epd_create(&panel);
}

static void expect_same(const epd_device *first, const epd_device *second) {
    static uint8_t a[RGB_SIZE], b[RGB_SIZE];
    epd_glass_rgb(first, NULL, a);
    epd_glass_rgb(second, NULL, b);
    cr_expect_arr_eq(a, b, RGB_SIZE);
    cr_expect_arr_eq(epd_get_ram(first, 0, EPD_PLANE_BW).bytes,
                     epd_get_ram(second, 0, EPD_PLANE_BW).bytes, SIDE * SIDE / 8);
}

Test(player, any_slicing_of_time_gives_the_same_run) {
    trace traffic;
    cr_assert(trace_from_text(two_updates, strlen(two_updates), &traffic, NULL));
    for (unsigned round = 0; round < 8; round++) {
        unsigned seed = round;
        traffic.untimed = round & 1;
        epd_device *whole = create_device(), *sliced = create_device();
        player at_once = {0}, in_slices = {0};
        cr_assert_not(player_run(&at_once, &traffic, whole, EPD_NEVER));
        for (epd_time until = 0; player_run(&in_slices, &traffic, sliced, until);)
            until += rand_r(&seed) % (3 * EPD_MS);
        cr_expect_eq(in_slices.time, at_once.time, "seed %u", round);
        expect_same(whole, sliced);
        epd_destroy(whole);
        epd_destroy(sliced);
    }
    trace_free(&traffic);
}

Test(player, stops_within_a_block_of_data) {
    trace traffic;
    cr_assert(trace_from_text("C 24 00*20", 10, &traffic, NULL));
    epd_device *device = create_device();
    player cursor = {0};
    cr_expect(player_run(&cursor, &traffic, device, 13 * EPD_US));
    cr_expect_eq(epd_get_ram(device, 0, EPD_PLANE_BW).x, 5, "a command and five bytes take 12 us");
    cr_expect_eq(epd_now(device), 13 * EPD_US);
    epd_destroy(device);
    trace_free(&traffic);
}

Test(player, follows_a_trace_that_grows) {
    trace traffic;
    trace_init(&traffic, "live");
    epd_device *device = create_device();
    player cursor = {0};
    for (uint8_t i = 0; i < 10; i++) {
        trace_step step = {.kind = i ? STEP_DATA : STEP_COMMAND,
                           .time = TRACE_FOLLOWS,
                           .span = EPD_US,
                           .count = 1};
        cr_assert(trace_add(&traffic, step, &(uint8_t){0x24 + i}, NULL));
        cr_expect_not(player_run(&cursor, &traffic, device, EPD_NEVER));
    }
    cr_expect_eq(traffic.step_count, 2, "the data joins into one step");
    cr_expect_arr_eq(epd_get_ram(device, 0, EPD_PLANE_BW).bytes, "%&'()*+,-", 9);
    cr_expect_eq(epd_now(device), 10 * EPD_US);
    epd_destroy(device);
    trace_free(&traffic);
}
