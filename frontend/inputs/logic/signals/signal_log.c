#include "inputs/logic/signals/signal_log.h"

#include <stdlib.h>

#include "support/fail.h"

enum { BLOCKS_IN_MEMORY = 255, LONGEST_CODED_INTERVAL = 1 << 24 };

void log_start(signal_log *log, uint64_t tick, channel_set levels) {
    log->first_tick = log->tick = log->end_tick = tick;
    log->first_levels = log->levels = levels;
}

void log_free(signal_log *log) {
    for (size_t index = BLOCKS_IN_MEMORY + 1; !log->overflow && index < log->block_count; index++)
        free(log->blocks[index].bytes);
    free(log->memory);
    free(log->blocks);
    if (log->overflow)
        fclose(log->overflow);
    *log = (signal_log){0};
}

static bool seek_block(const signal_log *log, size_t block) {
    return fseeko(log->overflow, (off_t)(block - BLOCKS_IN_MEMORY) * LOG_BLOCK_SIZE, SEEK_SET) == 0;
}

/* Memory for the next block, or NULL. Once the log spills, that is the memory of the last block,
 * whose bytes move to the temporary file. */
static uint8_t *room_for_block(signal_log *log) {
    if (log->block_count <= BLOCKS_IN_MEMORY)
        return log->memory + log->block_count * LOG_BLOCK_SIZE;
    if (log->block_count == BLOCKS_IN_MEMORY + 1 && log->may_spill)
        log->overflow = temporary_file();
    if (!log->overflow)
        return allocate(LOG_BLOCK_SIZE, 1);
    log_block *last = &log->blocks[log->block_count - 1];
    if (!seek_block(log, log->block_count - 1) ||
        fwrite(last->bytes, 1, last->size, log->overflow) != last->size)
        return NULL;
    uint8_t *bytes = last->bytes;
    last->bytes = NULL;
    return bytes;
}

static void count_edges(signal_log *log, channel_set changed, uint64_t times) {
    log->blocks[log->block_count - 1].changed |= changed;
    for (; changed; changed &= changed - 1)
        log->edges[first_channel(changed)] += times;
}

void log_settle(signal_log *log) {
    for (size_t code = 0; code < LOG_CODES; code++) {
        if (log->uses[code])
            count_edges(log, log->kinds[code].changed, log->uses[code]);
        log->uses[code] = 0;
    }
}

channel_set log_moving_channels(signal_log *log) {
    log_settle(log);
    channel_set moving = 0;
    for (int channel = 0; channel < MAX_CHANNELS; channel++)
        moving |= log->edges[channel] ? channel_bit(channel) : 0;
    return moving;
}

static __attribute__((noinline)) bool open_block(signal_log *log) {
    log_settle(log);
    if (!log->memory) {
        log->memory = grow(NULL, &(size_t){0}, BLOCKS_IN_MEMORY + 1, LOG_BLOCK_SIZE);
        log->shortest = UINT64_MAX;
    }
    if (log->changes > LOG_MAX_CHANGES)
        log->health = LOG_TOO_LONG;
    if (log->health != LOG_SOUND)
        return false;
    uint8_t *bytes = room_for_block(log);
    if (!bytes) {
        log->health = LOG_NO_ROOM;
        return false;
    }
    log->blocks = grow(log->blocks, &log->block_capacity, log->block_count + 1, sizeof(log_block));
    log_block *block = &log->blocks[log->block_count++];
    *block = (log_block){.tick = log->tick, .levels = log->levels, .bytes = bytes};
    for (int channel = 0; channel < MAX_CHANNELS; channel++)
        block->edges[channel] = (uint32_t)log->edges[channel];
    return true;
}

static inline uint8_t *put_number(uint8_t *at, uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        *at++ = (uint8_t)(number | 0x80);
    *at++ = (uint8_t)number;
    return at;
}

/* A change that has no code yet takes the one that it hashes to, unless another kind has it. */
static __attribute__((noinline)) uint8_t *put_new_kind(signal_log *log, uint8_t *at, size_t code,
                                                       log_kind kind) {
    bool is_first = at == log->blocks[0].bytes && log->block_count == 1;
    if (!is_first && kind.interval < log->shortest)
        log->shortest = kind.interval;
    if (!is_first && code != LOG_SPELT_OUT && !log->kinds[code].changed &&
        kind.interval < LONGEST_CODED_INTERVAL) {
        log->kinds[code] = kind;
        log->uses[code]++;
        *at = (uint8_t)code;
        return at + 1;
    }
    count_edges(log, kind.changed, 1);
    *at = LOG_SPELT_OUT;
    return put_number(put_number(at + 1, kind.interval), kind.changed);
}

/* Appends to the last block for as long as it has room, and returns how many changes it took. */
static inline size_t fill_block(signal_log *log, const log_change *changes, size_t count) {
    log_block *block = &log->blocks[log->block_count - 1];
    uint8_t *at = block->bytes + block->size;
    const uint8_t *limit = block->bytes + LOG_BLOCK_SIZE - LOG_LONGEST_ENTRY;
    log_change last = {log->tick, log->levels};
    size_t done = 0;
    for (; done < count && at <= limit; done++) {
        log_kind kind = {changes[done].tick - last.tick, changes[done].levels ^ last.levels};
        last = changes[done];
        size_t code = (size_t)((kind.interval * 67 + kind.changed) * 0x9e3779b97f4a7c15 >> 56);
        if (log->kinds[code].interval == kind.interval &&
            log->kinds[code].changed == kind.changed) {
            log->uses[code]++;
            *at++ = (uint8_t)code;
        } else {
            at = put_new_kind(log, at, code, kind);
        }
    }
    block->size = (size_t)(at - block->bytes);
    log->tick = log->end_tick = last.tick;
    log->levels = last.levels;
    log->changes += done;
    return done;
}

void log_add(signal_log *log, const log_change *changes, size_t count) {
    for (size_t done = 0; done < count; done += fill_block(log, changes + done, count - done)) {
        bool full = log->block_count == 0 ||
                    log->blocks[log->block_count - 1].size > LOG_BLOCK_SIZE - LOG_LONGEST_ENTRY;
        if (full && !open_block(log))
            return;
    }
}

void log_set(signal_log *log, uint64_t tick, channel_set levels) {
    log->end_tick = tick;
    if (levels != log->levels)
        log_add(log, &(log_change){tick, levels}, 1);
}

void log_backdate_high(signal_log *log, channel_set channels) {
    log->first_levels |= channels;
    log->levels |= channels;
    for (size_t i = 0; i < log->block_count; i++)
        log->blocks[i].levels |= channels;
}

bool log_check(const signal_log *log, const char *name, epd_error *error) {
    if (log->health == LOG_TOO_LONG)
        return fail(error,
                    "%s: more than %d million changes of level, which is the limit; use a shorter "
                    "capture, or leave out channels that run freely",
                    name, LOG_MAX_CHANGES / 1000000);
    if (log->health == LOG_NO_ROOM)
        return fail(error,
                    "%s: a capture this long needs a temporary file, and there is no room for it",
                    name);
    return true;
}

log_cursor log_walk(signal_log *log, channel_set wanted) {
    log_settle(log);
    return (log_cursor){.tick = log->first_tick,
                        .levels = log->first_levels,
                        .log = log,
                        .wanted = wanted,
                        .buffer = log->overflow ? allocate(LOG_BLOCK_SIZE, 1) : NULL};
}

void log_walk_end(log_cursor *cursor) {
    free(cursor->buffer);
    cursor->buffer = NULL;
}

log_cursor log_next_block(log_cursor cursor) {
    signal_log *log = cursor.log;
    size_t index = cursor.next_block;
    while (index < log->block_count && !(log->blocks[index].changed & cursor.wanted))
        index++;
    if (index == log->block_count)
        return cursor;

    const log_block *block = &log->blocks[index];
    if (!block->bytes && !(seek_block(log, index) &&
                           fread(cursor.buffer, 1, block->size, log->overflow) == block->size)) {
        log->health = LOG_NO_ROOM;
        return cursor;
    }
    progress_report(log->meter, index, log->block_count);
    cursor.next_block = index + 1;
    cursor.tick = block->tick;
    cursor.levels = block->levels;
    cursor.at = block->bytes ? block->bytes : cursor.buffer;
    cursor.end = cursor.at + block->size;
    return cursor;
}
