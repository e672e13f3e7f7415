/* Logs made from other logs. */
#include "inputs/logic/signals/signal_log.h"

static void inherit_health(signal_log *to, const signal_log *from) {
    if (to->health == LOG_SOUND)
        to->health = from->health;
}

static void start_merged(const signal_log *parts, int count, signal_log *whole) {
    uint64_t first_tick = count ? UINT64_MAX : 0;
    channel_set levels = 0;
    for (int i = 0; i < count; i++) {
        if (parts[i].first_tick < first_tick)
            first_tick = parts[i].first_tick;
        levels |= (parts[i].first_levels & 1) << i;
    }
    log_start(whole, first_tick, levels);
}

void log_merge(signal_log *parts, int count, signal_log *whole) {
    start_merged(parts, count, whole);
    log_cursor cursors[MAX_CHANNELS];
    channel_set running = 0;
    for (int i = 0; i < count; i++) {
        cursors[i] = log_walk(&parts[i], 1);
        if (log_next(&cursors[i]))
            running |= channel_bit(i);
    }
    while (running && whole->health == LOG_SOUND) {
        uint64_t tick = UINT64_MAX;
        for (channel_set rest = running; rest; rest &= rest - 1)
            if (cursors[first_channel(rest)].tick < tick)
                tick = cursors[first_channel(rest)].tick;
        channel_set changed = 0;
        for (channel_set rest = running; rest; rest &= rest - 1) {
            int i = first_channel(rest);
            if (cursors[i].tick != tick)
                continue;
            changed |= channel_bit(i);
            if (!log_next(&cursors[i]))
                running &= ~channel_bit(i);
        }
        log_set(whole, tick, whole->levels ^ changed);
    }
    for (int i = 0; i < count; i++) {
        if (parts[i].end_tick > whole->end_tick)
            whole->end_tick = parts[i].end_tick;
        inherit_health(whole, &parts[i]);
        log_walk_end(&cursors[i]);
        log_free(&parts[i]);
    }
}

/* Edges that are held back until they have lasted longer than a glitch. */
typedef struct {
    channel_set channels;
    uint64_t since[MAX_CHANNELS];
} held_edges;

static void release_edges(held_edges *held, uint64_t before, signal_log *clean) {
    while (held->channels) {
        uint64_t oldest = UINT64_MAX;
        channel_set due = 0;
        for (channel_set rest = held->channels; rest; rest &= rest - 1) {
            int i = first_channel(rest);
            if (held->since[i] < oldest)
                due = 0;
            if (held->since[i] <= oldest) {
                oldest = held->since[i];
                due |= channel_bit(i);
            }
        }
        if (oldest >= before)
            return;
        log_set(clean, oldest, clean->levels ^ due);
        held->channels &= ~due;
    }
}

uint64_t log_without_glitches(signal_log *log, uint64_t ticks, signal_log *clean) {
    log_start(clean, log->first_tick, log->first_levels);
    held_edges held = {0};
    uint64_t glitches = 0;
    log_cursor cursor = log_walk(log, ~(channel_set)0);
    while (log_next(&cursor)) {
        release_edges(&held, cursor.tick > ticks ? cursor.tick - ticks : 0, clean);
        glitches += (uint64_t)__builtin_popcountll(held.channels & cursor.changed);
        held.channels ^= cursor.changed;
        for (channel_set rest = cursor.changed; rest; rest &= rest - 1)
            held.since[first_channel(rest)] = cursor.tick;
    }
    log_walk_end(&cursor);
    release_edges(&held, UINT64_MAX, clean);
    clean->end_tick = log->end_tick;
    log_settle(clean);
    inherit_health(clean, log);
    return glitches;
}
