/* The edges of a 4-wire bus with chosen timing, which can be fed to a chip's pins or read as a VCD.
 */
#ifndef SUPPORT_BUS_EDGES_H
#define SUPPORT_BUS_EDGES_H

#include "inputs/input.h"

enum { MOST_BUS_EDGES = 4096 };

/* In nanoseconds. The data changes `data_hold` after each rising edge of the clock. */
typedef struct {
    int high, low, cs_setup, cs_hold, cs_high, data_hold;
} edge_timing;

/* Starts zeroed. */
typedef struct {
    struct {
        epd_time time;
        epd_pin pin;
        bool level;
    } edges[MOST_BUS_EDGES];
    size_t count;
    epd_time now;
} bus_edges;

/* One frame of CS#, in SPI mode 0. With a negative hold, CS# rises before the clock has fallen. */
void edges_add_frame(bus_edges *bus, edge_timing timing, bool is_data, const char *bytes,
                     size_t count);

void edges_play(bus_edges *bus, epd_device *device);

/* The caller frees it. It ends a second after the last edge. */
char *edges_as_vcd(bus_edges *bus);

#endif
