#include <criterion/criterion.h>

#include "support/pin_host.h"
#include "support/rig.h"
#include "support/traffic.h"

/* Bit 0 chooses three wires, and bit 1 SPI mode 3. */
static pin_host host_for(epd_device *device, int bus) {
    pin_host host = {device, bus & 1, bus & 2};
    pin_host_start(&host);
    return host;
}

Test(pins, the_chip_drives_sda_only_for_the_data_of_a_read) {
    for (int bus = 0; bus < 4; bus++) {
        RIG_DEVICE *device = rig_open_small("ssd1680");
        pin_host host = host_for(device, bus);
        rig_send(device, "1a 5a c0");
        pin_host_word(&host, false, 0x1b);
        cr_expect_not(epd_drives_sda(device));
        cr_expect_eq(pin_host_word(&host, true, 0xff), 0x5a, "bus %d", bus);
        cr_expect_eq(pin_host_word(&host, true, 0x00), 0xc0, "bus %d", bus);
        pin_host_set(&host, EPD_PIN_CS, true);
        cr_expect_not(epd_drives_sda(device));
    }
}

Test(pins, cs_cuts_a_word_short_and_keeps_the_command) {
    for (int bus = 0; bus < 4; bus++) {
        RIG_DEVICE *device = rig_open_small("ssd1680");
        pin_host host = host_for(device, bus);
        pin_host_word(&host, false, 0x24);
        pin_host_word(&host, true, 0x11);
        pin_host_bits(&host, 0x7f, 7);
        pin_host_set(&host, EPD_PIN_CS, true);
        pin_host_word(&host, true, 0xee); /* for another device on the bus */
        pin_host_set(&host, EPD_PIN_CS, false);
        pin_host_word(&host, true, 0x22);
        cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 0, 0), 0x11);
        cr_expect_eq(rig_ram(device, EPD_PLANE_BW, 1, 0), 0x22, "bus %d", bus);
    }
}

Test(pins, dc_counts_at_the_last_bit_of_a_word) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    pin_host host = host_for(device, 0);
    pin_host_set(&host, EPD_PIN_DC, true);
    pin_host_bits(&host, 0x12 >> 1, 7);
    pin_host_set(&host, EPD_PIN_DC, false);
    pin_host_bits(&host, 0, 1);
    cr_expect(epd_get_pin(device, EPD_PIN_BUSY));
}

Test(pins, the_bus_is_dead_while_res_is_low) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    pin_host host = host_for(device, 0);
    pin_host_set(&host, EPD_PIN_RES, false);
    pin_host_word(&host, false, 0x11);
    pin_host_word(&host, true, 0x01);
    pin_host_set(&host, EPD_PIN_RES, true);
    cr_expect_eq(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0], 0x03);
}

static void note_timing(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    if (event->kind == EPD_EVENT_BUS_TIMING)
        *(epd_bus_timing *)context = *event->timing;
}

Test(pins, the_shortest_times_on_the_bus_are_reported) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    epd_bus_timing timing = {0};
    epd_listen(device, note_timing, &timing);
    pin_host host = host_for(device, 0);
    pin_host_word(&host, false, 0x55);
    cr_expect(timing.clock_period == 200 && timing.clock_high == 100 && timing.clock_low == 100);
    cr_expect(timing.data_setup == 100 && timing.data_hold == 100);
}

typedef struct {
    epd_device *by_pins, *by_bytes, *by_blocks;
} twins;

static void send_three_ways(const pin_host *host, twins all, const traffic_command *command) {
    /* In mode 0 the clock falls once more after the word's last rising edge. */
    epd_time tail = host->clock_idles_high ? 0 : 100;
    pin_host_word(host, false, command->code);
    epd_time start = epd_now(all.by_pins) - tail, interval = 0;
    epd_command(all.by_bytes, start, command->code);
    epd_command(all.by_blocks, start, command->code);
    for (int index = 0; index < command->count; index++) {
        uint8_t seen = pin_host_word(host, true, command->bytes[index]);
        epd_time time = epd_now(all.by_pins) - tail;
        interval = (time - start) / (epd_time)(index + 1);
        if (epd_is_reading(all.by_bytes) && command->code != 0x2f)
            cr_assert_eq(seen, epd_read(all.by_bytes, time));
        else
            epd_data(all.by_bytes, time, command->bytes[index]);
    }
    epd_data_block(all.by_blocks, start + interval, interval, command->bytes,
                   (size_t)command->count);
}

Test(pins, pins_and_bytes_and_blocks_give_the_same_state) {
    uint64_t seed = 3;
    epd_chip chip;
    for (size_t round = 0; epd_chip_at(round / 4, &chip); round++) {
        RIG_DEVICE *by_pins =
            rig_open("{'chip': '%s', 'first_source': 24, 'width': 4, 'height': 16}", chip.name);
        RIG_DEVICE *by_bytes = epd_clone(by_pins);
        RIG_DEVICE *by_blocks = epd_clone(by_pins);
        pin_host host = host_for(by_pins, (int)round % 4);
        for (int step = 0; step < 100; step++) {
            traffic_command command = traffic_next(&chip, &seed);
            send_three_ways(&host, (twins){by_pins, by_bytes, by_blocks}, &command);
            if (rig_random(&seed, 2))
                epd_wait(by_pins);
            pin_host_set(&host, EPD_PIN_CS, rig_random(&seed, 2));
            pin_host_set(&host, EPD_PIN_CS, false);
        }
        epd_advance(by_bytes, epd_wait(by_pins));
        epd_advance(by_blocks, epd_now(by_pins));
        cr_assert_not_null(epd_last_waveform(by_pins), "the traffic should reach the glass");
        cr_assert(traffic_same_state(by_pins, by_bytes), "%s, bus %zu", chip.name, round % 4);
        cr_assert(traffic_same_state(by_pins, by_blocks), "%s, bus %zu", chip.name, round % 4);
    }
}

/* With the clock idling high, the last edge of a word is the one that completes it. */
Test(pins, each_word_is_reported_as_it_completes) {
    for (int bus = 2; bus < 4; bus++) {
        RIG_DEVICE *device = rig_open_small("ssd1680");
        pin_host host = host_for(device, bus);
        const struct {
            epd_word_kind kind;
            uint8_t sent, seen;
        } words[] = {{EPD_WORD_COMMAND, 0x1a, 0x1a},
                     {EPD_WORD_DATA, 0x5a, 0x5a},
                     {EPD_WORD_COMMAND, 0x1b, 0x1b},
                     {EPD_WORD_READ, 0xff, 0x5a},
                     {EPD_WORD_COMMAND, 0x7f, 0x7f}};
        for (size_t index = 0; index < sizeof words / sizeof *words; index++) {
            pin_host_word(&host, words[index].kind != EPD_WORD_COMMAND, words[index].sent);
            const epd_word *word = epd_completed_word(device);
            cr_assert_not_null(word);
            cr_expect(word->kind == words[index].kind && word->byte == words[index].seen);
            cr_expect_eq(word->bits, host.three_wire ? 9 : 8);
            cr_expect_eq(epd_now(device) - word->first_edge, 200 * (epd_time)(word->bits - 1));
        }
        pin_host_bits(&host, 0, 3);
        cr_expect(epd_completed_word(device) == NULL && epd_pending_bits(device) == 3);
        rig_send(device, "reset");
        cr_expect_eq(epd_pending_bits(device), 0);
    }
}

Test(pins, changing_bs1_drops_the_word_in_progress) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    pin_host host = host_for(device, 0);
    pin_host_bits(&host, 0x5, 3);
    pin_host_set(&host, EPD_PIN_BS1, true);
    host.three_wire = true;
    pin_host_word(&host, false, 0x12);
    cr_expect(epd_busy(device));
}
