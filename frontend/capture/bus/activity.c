#include "capture/bus/activity.h"

enum { WIDTH_CLASSES = 64 };

static bool tally_run(run_tally *tally, uint64_t clocks) {
    tally->count++;
    tally->of_8 += clocks % 8 == 0;
    tally->of_9 += clocks % 9 == 0;
    return clocks % 8 == 0 || clocks % 9 == 0;
}

/* The first stretch may have begun before the capture, so it counts only if it is whole. */
static void end_stretch(line_activity *line, bool level, uint64_t clocks, bool is_first) {
    line->clocks[level] += clocks;
    if (clocks == 0)
        line->empty++;
    else if (!is_first || clocks % 8 == 0 || clocks % 9 == 0)
        line->ragged += !tally_run(&line->frames[level], clocks);
}

static uint64_t lower_quartile(const uint64_t widths[WIDTH_CLASSES], uint64_t count) {
    uint64_t seen = 0;
    for (int power = 0; power < WIDTH_CLASSES; power++) {
        seen += widths[power];
        if (4 * seen > count)
            return (uint64_t)1 << power;
    }
    return 0;
}

void activity_measure(signal_log *log, int clock, bus_activity *activity) {
    *activity = (bus_activity){0};
    uint64_t since[MAX_CHANNELS] = {0}, widths[WIDTH_CLASSES] = {0};
    uint64_t clocks = 0, burst_start = 0, rose = log->first_tick, period = 0, last_edge = rose;
    const channel_set clock_bit = channel_bit(clock);
    channel_set moved = 0;
    int64_t high_votes = log->first_levels & clock_bit ? 1 : -1;
    log_cursor at = log_walk(log, ~(channel_set)0);
    while (log_next(&at)) {
        bool high = at.levels & clock_bit, rises = at.changed & at.levels & clock_bit;
        for (channel_set rest = at.changed & ~clock_bit; rest; rest &= rest - 1) {
            int channel = first_channel(rest);
            bool was_high = !(at.levels >> channel & 1);
            /* CS# may rise in the same sample as a word's last clock. */
            uint64_t now = clocks + (rises && !was_high && (clocks - since[channel]) % 8 == 7);
            end_stretch(&activity->lines[channel], was_high, now - since[channel],
                        !(moved >> channel & 1));
            activity->lines[channel].edges_at[high] +=
                at.changed & clock_bit || at.tick - last_edge <= period / 2;
            since[channel] = now;
        }
        moved |= at.changed;
        if (!(at.changed & clock_bit))
            continue;
        uint64_t width = at.tick - last_edge;
        last_edge = at.tick;
        widths[WIDTH_CLASSES - 1 - __builtin_clzll(width | 1)]++;
        if (!rises)
            continue;
        uint64_t interval = clocks ? at.tick - rose : 0;
        if (is_pause(interval, period)) {
            tally_run(&activity->bursts, clocks - burst_start);
            burst_start = clocks;
            high_votes += width < interval / 2 ? 2 : -2;
        }
        period = interval;
        rose = at.tick;
        clocks++;
    }
    log_walk_end(&at);
    for (int channel = 0; channel < MAX_CHANNELS; channel++)
        activity->lines[channel].clocks[log->levels >> channel & 1] += clocks - since[channel];
    if (clocks % 8 == burst_start % 8 || clocks % 9 == burst_start % 9)
        tally_run(&activity->bursts, clocks - burst_start);
    activity->clocks = clocks;
    activity->idles_high = high_votes > 0;
    activity->short_pulse = lower_quartile(widths, log->edges[clock]);
}
