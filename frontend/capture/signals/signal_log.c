#include "capture/signals/signal_log.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/fail.h"

enum { BLOCKS_IN_MEMORY = 256 };

void log_start(signal_log *log, uint64_t tick, channel_set levels) {
    log->first_tick = log->tick = log->end_tick = tick;
    log->first_levels = log->levels = levels;
}

void log_free(signal_log *log) {
    for (size_t i = 0; i < log->block_count; i++)
        free(log->blocks[i].bytes);
    free(log->blocks);
    if (log->overflow)
        fclose(log->overflow);
    *log = (signal_log){0};
}

static off_t overflow_offset(size_t block) {
    return (off_t)(block - BLOCKS_IN_MEMORY) * LOG_BLOCK_SIZE;
}

/* Moves the last block to the temporary file and returns its memory, or NULL if it cannot. */
static uint8_t *evict_last_block(signal_log *log) {
    size_t index = log->block_count - 1;
    log_block *block = &log->blocks[index];
    if (!log->overflow)
        log->overflow = tmpfile();
    if (!log->overflow || pwrite(fileno(log->overflow), block->bytes, block->size,
                                 overflow_offset(index)) != (ssize_t)block->size)
        return NULL;
    uint8_t *bytes = block->bytes;
    block->bytes = NULL;
    return bytes;
}

static __attribute__((noinline)) bool open_block(signal_log *log) {
    if (log->changes > LOG_MAX_CHANGES)
        log->health = LOG_TOO_LONG;
    if (log->health != LOG_SOUND)
        return false;
    uint8_t *bytes =
        log->block_count > BLOCKS_IN_MEMORY ? evict_last_block(log) : allocate(LOG_BLOCK_SIZE, 1);
    if (!bytes) {
        log->health = LOG_NO_ROOM;
        return false;
    }
    log->blocks = grow(log->blocks, &log->block_capacity, log->block_count + 1, sizeof(log_block));
    log->blocks[log->block_count++] = (log_block){log->tick, log->levels, 0, bytes, 0};
    return true;
}

static inline uint8_t *put_number(uint8_t *at, uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        *at++ = (uint8_t)(number | 0x80);
    *at++ = (uint8_t)number;
    return at;
}

void log_set(signal_log *log, uint64_t tick, channel_set levels) {
    log->end_tick = tick;
    channel_set changed = levels ^ log->levels;
    if (!changed)
        return;
    bool full = log->block_count == 0 ||
                log->blocks[log->block_count - 1].size > LOG_BLOCK_SIZE - LOG_LONGEST_ENTRY;
    if (full && !open_block(log))
        return;

    uint64_t interval = tick - log->tick;
    if (log->changes < 2 || interval < log->shortest)
        log->shortest = interval;
    log->changes++;
    log->tick = tick;
    log->levels = levels;
    for (channel_set rest = changed; rest; rest &= rest - 1)
        log->edges[first_channel(rest)]++;

    log_block *block = &log->blocks[log->block_count - 1];
    uint8_t *bytes = block->bytes;
    block->changed |= changed;
    block->size = (size_t)(put_number(put_number(bytes + block->size, interval), changed) - bytes);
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
        return fail(error, "%s: a capture this long needs a temporary file, and /tmp has no room",
                    name);
    return true;
}

log_cursor log_walk(signal_log *log, channel_set wanted) {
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
    if (!block->bytes && pread(fileno(log->overflow), cursor.buffer, block->size,
                               overflow_offset(index)) != (ssize_t)block->size) {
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
