#include "inputs/logic/bus/other_buses.h"

#include <stdlib.h>

#include "inputs/logic/bus/wiring.h"
#include "inputs/other_files.h"
#include "support/fail.h"
#include "support/phrase_list.h"

enum { EXAMINED_CHANGES = 200000, EXAMINED_EDGES = 4096, ADDRESSES = 128 };

typedef struct {
    uint64_t good, bad;
    bool addressed[ADDRESSES];
} i2c_frames;

/* SDA moves while SCL is high only to start or stop a frame, which has words of nine clocks and
 * then the clock of that stop or start. Specification: NXP's UM10204, section 3.1. */
static i2c_frames count_i2c_frames(signal_log *log, int scl, int sda) {
    i2c_frames frames = {0};
    channel_set clock = channel_bit(scl), data = channel_bit(sda);
    uint64_t clocks = 0;
    unsigned address = 0;
    bool started = false;
    log_cursor at = log_walk(log, clock | data);
    for (int changes = 0; changes < EXAMINED_CHANGES && log_next(&at); changes++) {
        if (at.changed & at.levels & clock) {
            address = clocks++ < 7 ? address << 1 | (at.levels >> sda & 1) : address;
        } else if (at.changed & data && at.levels & clock) {
            bool whole = clocks > 9 && clocks % 9 == 1;
            if (started)
                *(whole ? &frames.good : &frames.bad) += 1;
            frames.addressed[address % ADDRESSES] |= started && whole;
            started = !(at.levels & data);
            clocks = address = 0;
        }
    }
    log_walk_end(&at);
    return frames;
}

static bool check_for_i2c(capture *signals, int scl, int sda, epd_error *error) {
    i2c_frames frames = count_i2c_frames(&signals->log, scl, sda);
    if (frames.good == 0 || frames.good < 4 * frames.bad)
        return true;
    phrase_list addresses = {0};
    for (int address = 0; address < ADDRESSES && addresses.count < 4; address++)
        if (frames.addressed[address])
            phrase_add(&addresses, "0x%02x", address);
    return fail(
        error, "%s: this looks like I2C (SCL = %.24s, SDA = %.24s, address %s), " NOT_THE_BUS_I2C,
        signals->name, signals->channels[scl].name, signals->channels[sda].name, addresses.text);
}

typedef struct {
    uint64_t ticks[EXAMINED_EDGES]; /* the first is a fall */
    size_t count;
} edge_list;

static int by_size(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* The mean of the shortest pulses, in ticks. */
static double bit_time(const edge_list *edges) {
    uint64_t *widths = allocate(edges->count, sizeof *widths);
    size_t count = edges->count - 1, glitches = count / 50, used = 0;
    for (size_t index = 0; index < count; index++)
        widths[index] = edges->ticks[index + 1] - edges->ticks[index];
    qsort(widths, count, sizeof *widths, by_size);
    double sum = 0, shortest = (double)widths[glitches];
    for (size_t index = glitches; index < count && (double)widths[index] <= 1.5 * shortest;
         index++, used++)
        sum += (double)widths[index];
    free(widths);
    return sum / (double)used;
}

/* A frame starts with a fall, has its edges a whole number of bits later, and is high again for its
 * tenth bit. A clock passes for frames too, but is never low for more than one bit. */
static bool has_uart_frames(const edge_list *edges, double bit) {
    size_t good = 0, bad = 0, long_lows = 0;
    for (size_t start = 0, next; start + 1 < edges->count; start = next) {
        bool fits = true;
        for (next = start + 1; next < edges->count; next++) {
            double bits = (double)(edges->ticks[next] - edges->ticks[start]) / bit;
            if (bits > 9.5)
                break;
            double off = bits - (double)(int)(bits + 0.5);
            fits &= off > -0.35 && off < 0.35;
            long_lows +=
                next % 2 && (double)(edges->ticks[next] - edges->ticks[next - 1]) > 1.5 * bit;
        }
        *(fits && next % 2 == 0 ? &good : &bad) += 1;
        next += next % 2;
    }
    return good >= 4 && good >= 9 * bad && 4 * long_lows >= good;
}

static bool check_for_uart(capture *signals, int channel, epd_error *error) {
    edge_list *edges = allocate(1, sizeof *edges);
    log_cursor at = log_walk(&signals->log, channel_bit(channel));
    while (edges->count < EXAMINED_EDGES && log_next(&at))
        if (at.changed >> channel & 1 && (edges->count > 0 || !(at.levels >> channel & 1)))
            edges->ticks[edges->count++] = at.tick;
    log_walk_end(&at);
    double bit = edges->count > 8 ? bit_time(edges) : 0;
    double resolution = signals->sample_rate > 0 ? (double)capture_resolution(signals) : 1;
    bool is_uart = bit >= 2.5 * resolution && has_uart_frames(edges, bit);
    free(edges);
    return !is_uart ||
           fail(error, "%s: this looks like a UART (%.24s, at about %.0f baud), " NOT_THE_BUS_UART,
                signals->name, signals->channels[channel].name, 1e9 / (bit * signals->tick_ns));
}

bool check_for_other_buses(capture *signals, epd_error *error) {
    channel_set moving = log_moving_channels(&signals->log) & recorded_channels(signals);
    if (!moving)
        return true;
    int busiest = first_channel(moving);
    for (channel_set rest = moving; rest; rest &= rest - 1)
        if (signals->log.edges[first_channel(rest)] > signals->log.edges[busiest])
            busiest = first_channel(rest);
    for (channel_set rest = moving & ~channel_bit(busiest); rest; rest &= rest - 1)
        if (!check_for_i2c(signals, busiest, first_channel(rest), error))
            return false;
    return check_for_uart(signals, busiest, error);
}
