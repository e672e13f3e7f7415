/* One set of edges, through the core's pins and through the capture reader. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "support/bus_edges.h"
#include "support/trace_text.h"
#include "traffic/spi_text/spi_words.h"

/* A capture's times are bounds: a sample more than was measured, and one for rounding. */
enum { SAMPLING_MARGIN = 2 };

static const edge_timing writes = {
    .high = 110, .low = 140, .cs_setup = 70, .cs_hold = 10, .cs_high = 120, .data_hold = 30};
static const edge_timing reads = {
    .high = 210, .low = 260, .cs_setup = 130, .cs_hold = 55, .cs_high = 300, .data_hold = 215};

static void keep_timing(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    if (event->kind == EPD_EVENT_BUS_TIMING)
        ((epd_bus_timing *)context)[event->level] = *event->timing;
}

static void expect_times(const epd_bus_timing *found, epd_bus_timing wanted, uint32_t margin) {
    for (const spi_field *field = spi_timings; field->name; field++) {
        uint32_t time = *(const uint32_t *)((const char *)&wanted + field->offset);
        cr_expect_eq(*(const uint32_t *)((const char *)found + field->offset),
                     time ? time + margin : 0, "%s, with a margin of %u", field->name, margin);
    }
}

static epd_bus_timing times_of(edge_timing timing, bool host_drives_data) {
    int period = timing.high + timing.low;
    return (epd_bus_timing){.clock_period = period,
                            .clock_high = timing.high,
                            .clock_low = timing.low,
                            .cs_setup = timing.cs_setup,
                            .cs_hold = timing.cs_hold,
                            .cs_high = timing.cs_high,
                            .data_setup = host_drives_data ? timing.cs_setup : 0,
                            .data_hold = host_drives_data ? timing.data_hold : 0};
}

static void add_init(bus_edges *bus, edge_timing timing) {
    edges_add_frame(bus, timing, false, "\x11", 1);
    edges_add_frame(bus, timing, true, "\x03", 1);
    edges_add_frame(bus, timing, false, "\x44", 1);
    edges_add_frame(bus, timing, true, "\x80\x15", 2);
}

static trace read_edges(bus_edges *bus) {
    char *text = edges_as_vcd(bus);
    source_file *source = source_from_memory("edges.vcd", text, strlen(text));
    trace traffic;
    epd_error error;
    cr_assert(input_read(source, NULL, &traffic, &error), "%s", error.message);
    source_close(source);
    free(text);
    return traffic;
}

Test(bus_timing, pins_and_captures_measure_alike) {
    static bus_edges bus;
    add_init(&bus, writes);
    edges_add_frame(&bus, writes, false, "\x2e", 1);
    edges_add_frame(&bus, reads, true, "\x55\x55", 2);
    edges_add_frame(&bus, reads, true, "\x55", 1);
    add_init(&bus, writes);

    epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_open("gdey029t94", NULL, &panel, &error));
    epd_device *device = epd_create(&panel);
    epd_bus_timing by_pins[2] = {0};
    epd_listen(device, keep_timing, by_pins);
    edges_play(&bus, device);
    epd_destroy(device);
    expect_times(&by_pins[0], times_of(writes, true), 0);
    expect_times(&by_pins[1], times_of(reads, false), 0);

    trace traffic = read_edges(&bus);
    expect_times(&traffic.write_timing, times_of(writes, true), SAMPLING_MARGIN);
    expect_times(&traffic.read_timing, times_of(reads, false), SAMPLING_MARGIN);
    trace_free(&traffic);
}

Test(spi_decoder, a_last_clock_in_the_sample_where_cs_rises_counts) {
    static bus_edges bus;
    edge_timing abrupt = writes;
    abrupt.cs_hold = -abrupt.high;
    abrupt.cs_high += abrupt.high;
    add_init(&bus, abrupt);
    trace traffic = read_edges(&bus);
    cr_expect_neq(traffic.write_timing.cs_setup, 0, "CS# was passed over, or words were cut");
    cr_assert_eq(traffic.byte_count, 5);
    cr_expect_arr_eq(traffic.bytes, "\x11\x03\x44\x80\x15", 5);
    trace_free(&traffic);
}
