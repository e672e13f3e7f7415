/* Which channel is which line of the bus, and how its words are clocked. */
#ifndef INPUTS_LOGIC_BUS_WIRING_H
#define INPUTS_LOGIC_BUS_WIRING_H

#include "inputs/logic/signals/capture.h"

enum { UNSTATED = -2 };

typedef struct {
    int lines[ROLE_COUNT]; /* channels, or NO_CHANNEL */
    int word_bits;
    bool samples_on_fall; /* SPI modes 1 and 2 */
    bool cs_active_high;
} bus_wiring;

static inline bool lacks_dc(const bus_wiring *wiring) {
    return wiring->word_bits == 8 && wiring->lines[ROLE_DC] == NO_CHANNEL;
}

/* True also where there is no CS#. */
static inline bool is_selected(const bus_wiring *wiring, channel_set levels) {
    channel_set cs = channel_bit(wiring->lines[ROLE_CS]);
    return (levels & cs) == (wiring->cs_active_high ? cs : 0);
}

/* What the options say. Each member may be UNSTATED. */
typedef struct {
    int lines[ROLE_COUNT];
    int word_bits, spi_mode, cs_level;
} bus_request;

bool bus_request_read(const capture *signals, const read_options *options, bus_request *request,
                      epd_error *error);

/* The channel of that name or path. Failing that, "3" is the one called D3 or Channel 3, and then
 * the one that the analyzer numbers 3. NO_CHANNEL if there is none. */
int find_channel(const capture *signals, const char *wanted);

channel_set recorded_channels(const capture *signals);

/* Those whose names suggest the role; with ROLE_COUNT, those whose names suggest none. */
channel_set channels_named(const capture *signals, bus_role role);

/* The channels among `lines`, which are those of a wiring or a request. */
channel_set channels_in(const int lines[ROLE_COUNT]);

/* "CLK, MOSI, CS#", for messages. */
typedef struct {
    char text[320];
} channel_names;

channel_names names_of(const capture *signals, channel_set channels);

#endif
