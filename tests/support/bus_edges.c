#include "support/bus_edges.h"

#include <inttypes.h>
#include <stdlib.h>

/* Keeps the edges in order of time. */
static void add_edge(bus_edges *bus, epd_time time, epd_pin pin, bool level) {
    if (bus->count == MOST_BUS_EDGES)
        abort();
    size_t place = bus->count++;
    for (; place > 0 && bus->edges[place - 1].time > time; place--)
        bus->edges[place] = bus->edges[place - 1];
    bus->edges[place].time = time;
    bus->edges[place].pin = pin;
    bus->edges[place].level = level;
}

static bool bit_of(const char *bytes, size_t bit) {
    return (uint8_t)bytes[bit / 8] >> (7 - bit % 8) & 1;
}

void edges_add_frame(bus_edges *bus, edge_timing timing, bool is_data, const char *bytes,
                     size_t count) {
    epd_time time = (bus->now ? bus->now : EPD_MS) + (epd_time)timing.cs_high;
    add_edge(bus, time, EPD_PIN_DC, is_data);
    add_edge(bus, time, EPD_PIN_SDA, bit_of(bytes, 0));
    add_edge(bus, time, EPD_PIN_CS, false);
    time += (epd_time)timing.cs_setup;
    for (size_t bit = 0; bit < 8 * count; bit++) {
        add_edge(bus, time, EPD_PIN_SCL, true);
        if (bit + 1 < 8 * count)
            add_edge(bus, time + (epd_time)timing.data_hold, EPD_PIN_SDA, bit_of(bytes, bit + 1));
        add_edge(bus, time + (epd_time)timing.high, EPD_PIN_SCL, false);
        time += (epd_time)(timing.high + timing.low);
    }
    bus->now = time - (epd_time)(timing.low - timing.cs_hold);
    add_edge(bus, bus->now, EPD_PIN_CS, true);
}

void edges_play(bus_edges *bus, epd_device *device) {
    for (size_t index = 0; index < bus->count; index++)
        epd_set_pin(device, bus->edges[index].time, bus->edges[index].pin, bus->edges[index].level);
}

char *edges_as_vcd(bus_edges *bus) {
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    fprintf(stream,
            "$comment 4/4 channels at 1 GHz $end $timescale 1 ns $end\n$var wire 1 %d SCL $end\n"
            "$var wire 1 %d SDA $end\n$var wire 1 %d CS $end\n$var wire 1 %d DC $end\n"
            "$enddefinitions $end\n#0 0%d 0%d 1%d 0%d\n",
            EPD_PIN_SCL, EPD_PIN_SDA, EPD_PIN_CS, EPD_PIN_DC, EPD_PIN_SCL, EPD_PIN_SDA, EPD_PIN_CS,
            EPD_PIN_DC);
    for (size_t index = 0; index < bus->count; index++)
        fprintf(stream, "#%" PRIu64 " %d%d\n", bus->edges[index].time, bus->edges[index].level,
                bus->edges[index].pin);
    fprintf(stream, "#%" PRIu64 "\n", bus->now + EPD_SECOND);
    fclose(stream);
    return text;
}
