#include "hosts/link/wires.h"

#include <string.h>

#define CALL_TIME ((epd_time)250) /* slow enough for bit-banged reads to meet every AC table */
#define LONGEST_POLL_GAP (5 * EPD_SECOND)

enum {
    DEFAULT_HERTZ = 4000000,
    BLOCK_SIZE = 256,
    QUICK_IDLE_CALLS = 1000, /* later ones take a millisecond, so that a spin on BUSY is cheap */
    POLLS_THAT_MAKE_A_WAIT = 10
};

void epd_wires_init(wires *bus, epd_device *device, bool three_wire) {
    *bus = (wires){.device = device, .now = epd_now(device)};
    bus->level[EPD_PIN_VCI] = bus->level[EPD_PIN_RES] = true;
    bus->level[EPD_PIN_BS1] = three_wire;
    for (epd_pin pin = 0; pin < EPD_PIN_BUSY; pin++) {
        if (epd_get_pin(device, pin) != bus->level[pin])
            epd_set_pin(device, bus->now, pin, bus->level[pin]);
    }
}

void epd_wires_advance(wires *bus, epd_time time) {
    if (time > bus->now)
        bus->now = time < EPD_TIME_LIMIT ? time : EPD_TIME_LIMIT;
    epd_advance(bus->device, bus->now);
}

/* The library's users can advance the device behind the wires' back. */
static epd_time after(wires *bus, epd_time duration) {
    if (epd_now(bus->device) > bus->now)
        bus->now = epd_now(bus->device);
    return duration < EPD_TIME_LIMIT - bus->now ? bus->now + duration : EPD_TIME_LIMIT;
}

void epd_wires_delay(wires *bus, epd_time duration) {
    epd_wires_advance(bus, after(bus, duration));
}

static void spend(wires *bus, epd_time duration) {
    if (!bus->timed_by_caller)
        bus->now = after(bus, duration);
}

static void report(wires *bus, epd_word_kind kind, const uint8_t *bytes, size_t count,
                   epd_time span) {
    bus->words += count;
    bus->polls = 0;
    if (bus->observe)
        bus->observe(bus->context, &(wire_words){kind, bytes, count, bus->now, span});
}

static void drive(wires *bus, epd_pin pin, bool level) {
    if (bus->level[pin] == level)
        return;
    bus->level[pin] = level;
    if (pin == EPD_PIN_RES || pin == EPD_PIN_VCI)
        bus->polls = 0;
    epd_set_pin(bus->device, bus->now, pin, level);
    const epd_word *word = pin == EPD_PIN_SCL ? epd_completed_word(bus->device) : NULL;
    if (!word)
        return;
    epd_time period = (bus->now - word->first_edge) / (epd_time)(word->bits - 1);
    report(bus, word->kind, &word->byte, 1, period * (epd_time)word->bits);
}

void epd_wires_set_pin(wires *bus, epd_pin pin, bool level) {
    if ((unsigned)pin >= EPD_PIN_BUSY)
        return;
    spend(bus, CALL_TIME);
    bus->idle_calls = 0;
    drive(bus, pin, level);
}

epd_time epd_wires_look_time(uint64_t idle_calls) {
    return idle_calls > QUICK_IDLE_CALLS ? EPD_MS : CALL_TIME;
}

epd_time epd_wires_read_clock(wires *bus) {
    spend(bus, epd_wires_look_time(++bus->idle_calls));
    epd_advance(bus->device, bus->now);
    return bus->now;
}

bool epd_wires_get_pin(wires *bus, epd_pin pin) {
    if ((unsigned)pin >= EPD_PIN_COUNT)
        return false;
    epd_wires_read_clock(bus);
    bool level = epd_get_pin(bus->device, pin);
    if (pin != EPD_PIN_BUSY)
        return level;
    if (level != bus->polled_level || bus->now - bus->last_poll > LONGEST_POLL_GAP ||
        epd_next_change(bus->device) != EPD_NEVER)
        bus->polls = 0;
    if (bus->polls++ == 0)
        bus->first_poll = bus->now;
    bus->last_poll = bus->now;
    bus->polled_level = level;
    return level;
}

epd_time epd_wires_futile_wait(const wires *bus, bool level) {
    if (bus->polls < POLLS_THAT_MAKE_A_WAIT || bus->polled_level != level)
        return 0;
    return bus->last_poll - bus->first_poll;
}

static void reverse_bits(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        unsigned reversed = 0;
        for (int bit = 0; bit < 8; bit++)
            reversed = reversed << 1 | (bytes[i] >> bit & 1);
        bytes[i] = (uint8_t)reversed;
    }
}

static void note_clock(wires *bus, uint32_t period, bool reading) {
    epd_bus_timing *fastest = &bus->timing[reading];
    if (fastest->clock_period && fastest->clock_period <= period)
        return;
    fastest->clock_period = period;
    epd_note_bus_timing(bus->device, fastest, reading);
}

/* For 9-bit words, which do not line up with the port's bytes. */
static void exchange_bits(wires *bus, uint32_t period, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        unsigned received = 0;
        for (int bit = 7; bit >= 0; bit--) {
            drive(bus, EPD_PIN_SCL, false);
            drive(bus, EPD_PIN_SDA, bytes[i] >> bit & 1);
            spend(bus, period / 2);
            received = received << 1 |
                       (epd_drives_sda(bus->device) && epd_get_pin(bus->device, EPD_PIN_SDA));
            drive(bus, EPD_PIN_SCL, true);
            spend(bus, period - period / 2);
        }
        bytes[i] = (uint8_t)received;
    }
}

static void exchange_words(wires *bus, uint32_t period, uint8_t *bytes, size_t count) {
    epd_time span = (epd_time)period * 8;
    bool data = bus->level[EPD_PIN_DC], reading = data && epd_is_reading(bus->device);
    note_clock(bus, period, reading);
    if (data && !reading) {
        epd_time interval = bus->timed_by_caller ? 0 : span;
        epd_time first = after(bus, interval);
        spend(bus, span * count);
        epd_data_block(bus->device, first, interval, bytes, count);
        report(bus, EPD_WORD_DATA, bytes, count, span);
    }
    for (size_t i = 0; i < count && (reading || !data); i++) {
        spend(bus, span);
        if (reading)
            bytes[i] = epd_read(bus->device, bus->now);
        else
            epd_command(bus->device, bus->now, bytes[i]);
        report(bus, reading ? EPD_WORD_READ : EPD_WORD_COMMAND, &bytes[i], 1, span);
    }
    if (!reading)
        memset(bytes, 0, count);
}

/* Replaces the bytes that are sent with those that come back. */
static void exchange(wires *bus, live_spi spi, uint8_t *bytes, size_t count) {
    uint32_t hertz = spi.hertz ? spi.hertz : DEFAULT_HERTZ;
    uint32_t period = (uint32_t)((EPD_SECOND + hertz - 1) / hertz);
    if (spi.lsb_first)
        reverse_bits(bytes, count);
    if (bus->level[EPD_PIN_CS]) {
        bus->deselected_bytes += count;
        spend(bus, (epd_time)period * 8 * count);
        memset(bytes, 0, count);
    } else if (bus->level[EPD_PIN_BS1] || epd_pending_bits(bus->device)) {
        exchange_bits(bus, period, bytes, count);
    } else {
        exchange_words(bus, period, bytes, count);
    }
    if (spi.lsb_first)
        reverse_bits(bytes, count);
}

void epd_wires_transfer(wires *bus, live_spi spi, const uint8_t *sent, uint8_t *received,
                        size_t count) {
    bus->idle_calls = 0;
    for (size_t done = 0; done < count; done += BLOCK_SIZE) {
        uint8_t block[BLOCK_SIZE];
        size_t size = count - done < BLOCK_SIZE ? count - done : BLOCK_SIZE;
        if (sent)
            memcpy(block, sent + done, size);
        else
            memset(block, 0, size);
        exchange(bus, spi, block, size);
        if (received)
            memcpy(received + done, block, size);
    }
}
