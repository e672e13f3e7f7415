#include "inputs/logic/bus/activity.h"

enum { WIDTH_CLASSES = 64, BLOCKS_OF_A_KIND = 2, SAMPLED_BLOCKS = 32 };

static bool is_whole(uint64_t clocks) {
    return clocks > 0 && (clocks % 8 == 0 || clocks % 9 == 0);
}

static bool tally_run(run_tally *tally, uint64_t clocks) {
    tally->count++;
    tally->of_8 += clocks % 8 == 0;
    tally->of_9 += clocks % 9 == 0;
    return is_whole(clocks);
}

/* A stretch whose start was not seen counts only if it is whole. */
static void end_stretch(line_activity *line, bool level, uint64_t clocks, bool is_partial) {
    line->clocks[level] += clocks;
    if (clocks == 0)
        line->empty++;
    else if (!is_partial || is_whole(clocks))
        line->ragged += !tally_run(&line->frames[level], clocks);
}

static uint64_t lower_quartile(const uint64_t widths[WIDTH_CLASSES]) {
    uint64_t count = 0, seen = 0;
    for (int power = 0; power < WIDTH_CLASSES; power++)
        count += widths[power];
    for (int power = 0; power < WIDTH_CLASSES; power++) {
        seen += widths[power];
        if (4 * seen > count)
            return (uint64_t)1 << power;
    }
    return 0;
}

typedef struct {
    bus_activity *activity;
    int clock;
    uint64_t clocks, since[MAX_CHANNELS], burst_start;
    channel_set framed; /* the channels whose current stretch has a known start */
    bool burst_start_seen;
    uint64_t rose, period, last_edge;
    uint64_t widths[WIDTH_CLASSES];
    int64_t high_votes;
} observer;

static void follow_lines(observer *state, const log_cursor *at) {
    channel_set clock = channel_bit(state->clock);
    bool high = at->levels & clock, rises = at->changed & at->levels & clock;
    bool running = at->changed & clock || at->tick - state->last_edge <= state->period / 2;
    for (channel_set rest = at->changed & ~clock; rest; rest &= rest - 1) {
        int channel = first_channel(rest);
        line_activity *line = &state->activity->lines[channel];
        bool was_high = !(at->levels >> channel & 1);
        uint64_t clocks = state->clocks - state->since[channel];
        /* CS# may rise in the same sample as a word's last clock. */
        clocks += rises && !was_high && clocks % 8 == 7;
        end_stretch(line, was_high, clocks, !(state->framed >> channel & 1));
        line->edges_at[high] += running;
        state->since[channel] += clocks;
    }
    state->framed |= at->changed;
}

static void end_burst(observer *state) {
    uint64_t clocks = state->clocks - state->burst_start;
    if (state->burst_start_seen || is_whole(clocks))
        tally_run(&state->activity->bursts, clocks);
    state->burst_start = state->clocks;
    state->burst_start_seen = true;
}

static void follow_clock(observer *state, uint64_t tick, bool rises) {
    uint64_t width = tick - state->last_edge;
    state->last_edge = tick;
    state->widths[WIDTH_CLASSES - 1 - __builtin_clzll(width | 1)]++;
    if (!rises)
        return;
    uint64_t interval = state->clocks ? tick - state->rose : 0;
    if (is_pause(interval, state->period)) {
        end_burst(state);
        state->high_votes += width < interval / 2 ? 2 : -2;
    }
    state->period = interval;
    state->rose = tick;
    state->clocks++;
}

/* Picture data goes on for long, and tells nothing new. */
static bool is_more_of_the_same(const signal_log *log, size_t index) {
    if (index < BLOCKS_OF_A_KIND || index + 1 >= log->block_count)
        return false;
    for (size_t back = 1; back <= BLOCKS_OF_A_KIND; back++)
        if (log->blocks[index - back].changed != log->blocks[index].changed)
            return false;
    return index % SAMPLED_BLOCKS != 0;
}

/* Counts the clock pulses of a block that is not walked. */
static void pass_over(observer *state, const log_block *block) {
    const log_block *next = block + 1;
    state->clocks += log_edges_to(block, state->clock, true);
    for (channel_set rest = block->changed; rest; rest &= rest - 1)
        state->since[first_channel(rest)] = state->clocks;
    state->framed &= ~block->changed;
    state->burst_start = state->clocks;
    state->burst_start_seen = false;
    state->rose = state->last_edge = next->tick;
    state->period = 0;
}

void activity_measure(signal_log *log, int clock, bus_activity *activity) {
    *activity = (bus_activity){0};
    observer state = {.activity = activity,
                      .clock = clock,
                      .last_edge = log->first_tick,
                      .high_votes = log->first_levels & channel_bit(clock) ? 1 : -1};
    log_cursor at = log_walk(log, ~(channel_set)0);
    while (log_next(&at)) {
        follow_lines(&state, &at);
        if (at.changed & channel_bit(clock))
            follow_clock(&state, at.tick, at.levels & channel_bit(clock));
        while (at.at == at.end && is_more_of_the_same(log, at.next_block))
            pass_over(&state, &log->blocks[at.next_block++]);
    }
    log_walk_end(&at);
    for (int channel = 0; channel < MAX_CHANNELS; channel++)
        activity->lines[channel].clocks[log->levels >> channel & 1] +=
            state.clocks - state.since[channel];
    state.burst_start_seen = false;
    end_burst(&state);
    activity->idles_high = state.high_votes > 0;
    activity->short_pulse = lower_quartile(state.widths);
}
