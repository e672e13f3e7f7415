#include "inputs/logic/channel_list.h"

#include <stdlib.h>

#include "inputs/logic/bus/wiring.h"
#include "support/fail.h"

/* The list leaves out the channels that were not recorded. */
static listed_channel *item_of(channel_list *list, const capture *signals, int channel) {
    return &list->items[__builtin_popcountll(recorded_channels(signals) &
                                             (channel_bit(channel) - 1))];
}

static void describe(listed_channel *item, const capture *signals, int channel) {
    const capture_channel *recorded = &signals->channels[channel];
    *item = (listed_channel){.role = ROLE_COUNT,
                             .starts_high = signals->log.first_levels >> channel & 1};
    snprintf(item->name, sizeof item->name, "%s", recorded->name);
    if (find_channel(signals, recorded->name) == channel)
        snprintf(item->option, sizeof item->option, "%s", recorded->name);
    else
        snprintf(item->option, sizeof item->option, "%d", recorded->number);
    uint64_t edges = signals->log.edges[channel];
    item->edges = allocate(edges < MOST_LISTED_EDGES ? (size_t)edges : MOST_LISTED_EDGES,
                           sizeof *item->edges);
}

void channel_list_fill(channel_list *list, capture *signals) {
    channel_set recorded = recorded_channels(signals);
    signal_log *log = &signals->log;
    log_settle(log);
    *list = (channel_list){.count = (size_t)__builtin_popcountll(recorded),
                           .start = capture_time(signals, log->first_tick),
                           .end = capture_time(signals, log->end_tick),
                           .sample_rate = signals->sample_rate};
    list->listed_until = list->end;
    list->items = allocate(list->count, sizeof *list->items);
    for (channel_set rest = recorded; rest; rest &= rest - 1)
        describe(item_of(list, signals, first_channel(rest)), signals, first_channel(rest));

    log_cursor at = log_walk(log, recorded);
    for (size_t listed = 0; log_next(&at);) {
        epd_time time = capture_time(signals, at.tick);
        if (listed + MAX_CHANNELS > MOST_LISTED_EDGES) {
            list->listed_until = time;
            break;
        }
        for (channel_set rest = at.changed & recorded; rest; rest &= rest - 1, listed++) {
            listed_channel *item = item_of(list, signals, first_channel(rest));
            item->edges[item->edge_count++] = time;
        }
    }
    log_walk_end(&at);
}

void channel_list_assign(channel_list *list, const capture *signals, const int lines[ROLE_COUNT]) {
    /* Backwards, so that a line that carries both writes and reads is listed as the data. */
    for (int role = ROLE_COUNT; role-- > 0;)
        if (lines[role] >= 0)
            item_of(list, signals, lines[role])->role = (bus_role)role;
}

void channel_list_free(channel_list *list) {
    for (size_t index = 0; index < list->count; index++)
        free(list->items[index].edges);
    free(list->items);
    *list = (channel_list){0};
}
