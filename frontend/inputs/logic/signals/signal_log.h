/* The changes of up to 64 logic channels, which can be walked many times. A change of a usual
 * kind takes one byte, and idle time none. Beyond a few megabytes the log may spill into a
 * temporary file. */
#ifndef INPUTS_LOGIC_SIGNALS_SIGNAL_LOG_H
#define INPUTS_LOGIC_SIGNALS_SIGNAL_LOG_H

#include <stdio.h>

#include "inputs/logic/signals/progress.h"

enum {
    MAX_CHANNELS = 64,
    NO_CHANNEL = -1,
    LOG_MAX_CHANGES = 100000000,
    LOG_BLOCK_SIZE = 8192,
    LOG_LONGEST_ENTRY = 21,
    LOG_CODES = 256,
    LOG_SPELT_OUT = 0 /* the code before a change that has none: two numbers follow */
};

typedef uint64_t channel_set;

static inline channel_set channel_bit(int channel) {
    return channel == NO_CHANNEL ? 0 : (channel_set)1 << channel;
}

static inline int first_channel(channel_set channels) {
    return __builtin_ctzll(channels);
}

typedef struct {
    uint64_t tick; /* these three are the state before the block */
    channel_set levels;
    uint32_t edges[MAX_CHANNELS];
    channel_set changed;
    uint8_t *bytes; /* NULL once it is in the temporary file */
    size_t size;
} log_block;

typedef struct {
    uint64_t interval;
    channel_set changed;
} log_kind;

typedef enum { LOG_SOUND, LOG_TOO_LONG, LOG_NO_ROOM } log_health;

/* All zero is an empty log at tick 0 with every channel low. */
typedef struct {
    uint64_t first_tick, tick, end_tick;
    channel_set first_levels, levels;
    uint64_t changes;
    uint64_t edges[MAX_CHANNELS]; /* up to date after log_settle */
    uint64_t shortest;            /* ticks between two changes; valid from the second change */
    log_health health;
    bool may_spill;  /* without it, the whole log stays in memory */
    progress *meter; /* told how far each walk has come, or NULL */

    log_block *blocks;
    size_t block_count, block_capacity;
    uint8_t *memory; /* of the first blocks, in one piece whose pages are touched only when used */
    FILE *overflow;
    log_kind kinds[LOG_CODES];
    uint32_t uses[LOG_CODES]; /* that `edges` has yet to count */
} signal_log;

void log_start(signal_log *log, uint64_t tick, channel_set levels);
void log_free(signal_log *log);

/* `tick` must not be earlier than the last. Levels that change nothing only move the end. */
void log_set(signal_log *log, uint64_t tick, channel_set levels);

/* The same for many, and faster. Each must change something. */
typedef struct {
    uint64_t tick;
    channel_set levels;
} log_change;

void log_add(signal_log *log, const log_change *changes, size_t count);

/* Brings `edges` up to date. */
void log_settle(signal_log *log);

/* The channels that change at all. */
channel_set log_moving_channels(signal_log *log);

/* Makes channels that have been low from the start high from the start. */
void log_backdate_high(signal_log *log, channel_set channels);

/* Fails if changes were lost; `name` is that of the input. */
bool log_check(const signal_log *log, const char *name, epd_error *error);

/* A walk. After log_next, the first three members describe one change. */
typedef struct {
    uint64_t tick;
    channel_set levels, changed;
    const uint8_t *at, *end;
    signal_log *log;
    channel_set wanted;
    size_t next_block;
    uint8_t *buffer;
} log_cursor;

/* The walk may leave out changes that touch none of the `wanted` channels. */
log_cursor log_walk(signal_log *log, channel_set wanted);
void log_walk_end(log_cursor *cursor);

/* For log_next. By value, so that the compiler can keep a cursor in registers. */
log_cursor log_next_block(log_cursor cursor);

static inline uint64_t log_take_number(const uint8_t **at) {
    uint64_t number = *(*at)++;
    if (__builtin_expect(number < 0x80, 1))
        return number;
    number &= 0x7f;
    for (int shift = 7;; shift += 7) {
        uint64_t byte = *(*at)++;
        number |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
}

static inline bool log_next(log_cursor *cursor) {
    if (__builtin_expect(cursor->at == cursor->end, 0)) {
        *cursor = log_next_block(*cursor);
        if (cursor->at == cursor->end)
            return false;
    }
    uint8_t code = *cursor->at++;
    log_kind kind = cursor->log->kinds[code];
    if (__builtin_expect(code == LOG_SPELT_OUT, 0)) {
        kind.interval = log_take_number(&cursor->at);
        kind.changed = log_take_number(&cursor->at);
    }
    cursor->tick += kind.interval;
    cursor->changed = kind.changed;
    cursor->levels ^= cursor->changed;
    return true;
}

/* Whether the walk stands before a block that changes none of `channels`, and is not the last.
 * Adding 1 to `next_block` then passes over it. */
static inline bool log_can_skip_block(const log_cursor *cursor, channel_set channels) {
    return cursor->at == cursor->end && cursor->next_block + 1 < cursor->log->block_count &&
           !(cursor->log->blocks[cursor->next_block].changed & channels);
}

/* How often the channel goes to `level` in a block that is not the last. */
static inline uint64_t log_edges_to(const log_block *block, int channel, bool level) {
    uint64_t edges = block[1].edges[channel] - block->edges[channel];
    return (edges + ((block[1].levels >> channel & 1) == level)) / 2;
}

/* Joins logs of one channel each, in bit 0, so that parts[i] becomes channel i. Frees the parts. */
void log_merge(signal_log *parts, int count, signal_log *whole);

/* Copies a log, leaving out every pulse of at most `ticks`. Returns how many there were. */
uint64_t log_without_glitches(signal_log *log, uint64_t ticks, signal_log *clean);

#endif
