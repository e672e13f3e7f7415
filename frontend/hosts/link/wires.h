/* The wires between firmware and a device. They turn pin changes and hardware SPI into the chip's
 * words, let time pass, and notice a wait for BUSY that cannot end. Part of libepdemu. */
#ifndef HOSTS_LINK_WIRES_H
#define HOSTS_LINK_WIRES_H

#include "hosts/link/protocol.h"

/* A hopeless wait is pointed out after the first of these, and given up after the second, which is
 * longer than the timeouts that drivers have. */
#define WIRES_TELL_AFTER (2 * EPD_SECOND)
#define WIRES_GIVE_UP_AFTER (60 * EPD_SECOND)

#define WIRES_ASLEEP_MESSAGE "is waiting for BUSY to fall, but the chip is asleep, so it never will"
#define WIRES_ASLEEP_ADVICE "Pulse RES# low to end deep sleep, and do not wait for BUSY after 0x10"

/* Words that have just reached the chip; the last one did so at `end`. */
typedef struct {
    epd_word_kind kind;
    const uint8_t *bytes;
    size_t count;
    epd_time end, span;
} wire_words;

typedef struct {
    epd_device *device;
    epd_time now;
    bool timed_by_caller;
    void (*observe)(void *context, const wire_words *words); /* may be NULL */
    void *context;

    bool level[EPD_PIN_COUNT];
    epd_bus_timing timing[2]; /* of the fastest hardware write and read */

    uint64_t words, deselected_bytes;
    uint64_t idle_calls; /* polls and clock readings since the firmware last did anything else */
    uint64_t polls;      /* in the current wait */
    epd_time first_poll, last_poll;
    bool polled_level;
} wires;

void epd_wires_init(wires *bus, epd_device *device, bool three_wire);
void epd_wires_advance(wires *bus, epd_time time);
void epd_wires_delay(wires *bus, epd_time duration);
void epd_wires_set_pin(wires *bus, epd_pin pin, bool level);
bool epd_wires_get_pin(wires *bus, epd_pin pin);
epd_time epd_wires_read_clock(wires *bus);
void epd_wires_transfer(wires *bus, live_spi spi, const uint8_t *sent, uint8_t *received,
                        size_t count);

/* The time that a poll or a clock reading takes, when it is that many in a row. */
epd_time epd_wires_look_time(uint64_t idle_calls);

/* How long the firmware has done nothing but poll a BUSY that is at `level` and will stay there. */
epd_time epd_wires_futile_wait(const wires *bus, bool level);

#endif
