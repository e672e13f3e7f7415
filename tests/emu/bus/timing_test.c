/* Each of the AC table's eight times, from edges that give each a different length. */
#include <criterion/criterion.h>

#include "support/rig.h"

typedef struct {
    uint32_t gap, setup, high, low, data_hold, hold;
} edges;

static void after(epd_device *device, uint32_t nanoseconds, epd_pin pin, bool level) {
    epd_set_pin(device, epd_now(device) + nanoseconds, pin, level);
}

static void select_and_send(epd_device *device, edges times, bool is_data, uint8_t byte) {
    after(device, 0, EPD_PIN_DC, is_data);
    after(device, 0, EPD_PIN_SDA, byte >> 7);
    after(device, times.gap, EPD_PIN_CS, false);
    for (int bit = 7; bit >= 0; bit--) {
        after(device, bit == 7 ? times.setup : times.low, EPD_PIN_SCL, true);
        after(device, times.data_hold, EPD_PIN_SDA, bit > 0 && byte >> (bit - 1) & 1);
        after(device, times.high - times.data_hold, EPD_PIN_SCL, false);
    }
    after(device, times.hold, EPD_PIN_CS, true);
}

static void note_timing(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    if (event->kind == EPD_EVENT_BUS_TIMING)
        ((epd_bus_timing *)context)[event->level] = *event->timing;
}

Test(bus_timing, each_time_is_between_the_datasheets_edges) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    epd_bus_timing seen[2] = {0};
    epd_listen(device, note_timing, seen);
    edges times = {.gap = 310, .setup = 170, .high = 90, .low = 130, .data_hold = 50, .hold = 10};
    select_and_send(device, times, false, 0x2c);
    select_and_send(device, times, true, 0x54);
    cr_expect_eq(seen[0].clock_period, 220);
    cr_expect_eq(seen[0].clock_high, 90);
    cr_expect_eq(seen[0].clock_low, 130);
    cr_expect_eq(seen[0].cs_setup, 170);
    cr_expect_eq(seen[0].cs_hold, 10); /* from the last falling edge */
    cr_expect_eq(seen[0].cs_high, 310);
    cr_expect_eq(seen[0].data_setup, 40 + 130);
    cr_expect_eq(seen[0].data_hold, 50);
    cr_expect_eq(seen[1].clock_period, 0);
}

Test(bus_timing, a_read_is_timed_apart_from_its_command) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    epd_bus_timing seen[2] = {0};
    epd_listen(device, note_timing, seen);
    select_and_send(device, (edges){900, 70, 50, 50, 45, 70}, false, 0x2f);
    select_and_send(device, (edges){200, 120, 210, 230, 5, 80}, true, 0x55);
    cr_expect(seen[0].clock_period == 100 && seen[0].cs_high == 0 && seen[0].data_hold == 45);
    cr_expect(seen[1].clock_period == 440 && seen[1].cs_high == 200 && seen[1].cs_setup == 120);
    cr_expect(seen[1].cs_hold == 80 && seen[1].data_setup == 0 && seen[1].data_hold == 0);
}

Test(bus_timing, edges_at_one_instant_say_nothing) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    epd_bus_timing seen[2] = {0};
    epd_listen(device, note_timing, seen);
    select_and_send(device, (edges){0, 100, 100, 100, 50, 100}, false, 0x2c);
    select_and_send(device, (edges){0}, true, 0x54);
    cr_expect(seen[0].clock_high == 100 && seen[0].cs_high == 0);
    cr_expect_eq(epd_register(device, 0, EPD_OP_VCOM)[0], 0x54);
}
