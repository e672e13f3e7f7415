#include "inputs/logic/bus/candidates.h"

enum { LEAST_CLOCK_EDGES = 15, MOST_CLOCKS = 6, MOST_DATA_LINES = 6, MOST_DC_LINES = 6 };

/* Merits count edges and frames, and these outweigh any count. */
static const double STATED = 1e15, SAME_BUS = 1e12;

static void offer(candidate_list *list, int most, candidate item) {
    int place = list->count < most ? list->count++ : most;
    for (; place > 0 && list->items[place - 1].merit < item.merit; place--)
        if (place < most)
            list->items[place] = list->items[place - 1];
    if (place < most)
        list->items[place] = item;
}

/* The channels that may have the role. `stated` says that they need not show it by behaviour. */
static channel_set eligible(const candidate_source *source, bus_role role, bool *stated) {
    int requested = source->request->lines[role];
    *stated = true;
    if (requested != UNSTATED)
        return channel_bit(requested);
    channel_set spare = recorded_channels(source->signals) & ~channels_in(source->request->lines);
    for (bus_role earlier = ROLE_CLOCK; earlier < role; earlier++)
        spare &= ~channel_bit(source->wiring.lines[earlier]);
    channel_set named = channels_named(source->signals, role) & spare;
    *stated = source->trusts_names && named;
    if (*stated)
        return named;
    return source->trusts_names ? channels_named(source->signals, ROLE_COUNT) & spare : spare;
}

/* The merit that a channel has from its name: more if it is named like the clock, as uc_MOSI is
 * like uc_CLK. */
static double name_merit(const candidate_source *source, int channel, bool stated) {
    const capture_channel *channels = source->signals->channels;
    bool alike =
        names_go_together(channels[source->wiring.lines[ROLE_CLOCK]].name, channels[channel].name);
    return stated ? STATED + (alike ? SAME_BUS : 0) : 0;
}

candidate_list clock_candidates(const candidate_source *source) {
    candidate_list list = {0};
    bool stated;
    for (channel_set rest = eligible(source, ROLE_CLOCK, &stated); rest; rest &= rest - 1) {
        int channel = first_channel(rest);
        uint64_t edges = source->log->edges[channel];
        if (edges >= LEAST_CLOCK_EDGES)
            offer(&list, MOST_CLOCKS, (candidate){channel, false, (double)edges});
    }
    return list;
}

candidate_list data_candidates(const candidate_source *source) {
    candidate_list list = {0};
    bool stated;
    for (channel_set rest = eligible(source, ROLE_DATA, &stated); rest; rest &= rest - 1) {
        int channel = first_channel(rest);
        const line_activity *line = &source->activity->lines[channel];
        /* A line that has nothing to do with this clock also moves while the clock rests. */
        double merit = (double)line->ragged - (double)line->empty;
        if (stated || line->ragged > 0)
            offer(&list, MOST_DATA_LINES,
                  (candidate){channel, false, merit + name_merit(source, channel, stated)});
    }
    return list;
}

static uint64_t whole_frames(const run_tally *frames) {
    return frames->of_8 > frames->of_9 ? frames->of_8 : frames->of_9;
}

static void offer_cs(const candidate_source *source, int channel, bool stated, bool high,
                     candidate_list *list) {
    const line_activity *line = &source->activity->lines[channel];
    double whole = (double)whole_frames(&line->frames[high]);
    if (source->request->cs_level != UNSTATED) {
        if (high != source->request->cs_level)
            return;
    } else if (line->clocks[high] == 0 || (high && source->log->edges[channel] == 0)) {
        return;
    }
    if (!stated && (whole < 1 || 2 * whole < (double)line->frames[high].count))
        return;
    /* A line that is high for all the words is more often RES#, and one that is low just once may
     * be anything. Doing without CS#, whose merit is 0, comes before these. */
    bool unlikely = (high && source->request->cs_level == UNSTATED) || (whole < 2 && !stated);
    double merit = unlikely ? -1 / (1 + whole) - high : whole;
    offer(list, MOST_CANDIDATES - 1,
          (candidate){channel, high, merit + name_merit(source, channel, stated)});
}

candidate_list cs_candidates(const candidate_source *source) {
    candidate_list list = {0};
    bool stated;
    for (channel_set rest = eligible(source, ROLE_CS, &stated); rest; rest &= rest - 1) {
        offer_cs(source, first_channel(rest), stated, false, &list);
        offer_cs(source, first_channel(rest), stated, true, &list);
    }
    if (!stated || list.count == 0)
        offer(&list, MOST_CANDIDATES, (candidate){.channel = NO_CHANNEL});
    return list;
}

candidate_list dc_candidates(const candidate_source *source) {
    candidate_list list = {0};
    bool stated;
    for (channel_set rest = eligible(source, ROLE_DC, &stated); rest; rest &= rest - 1) {
        int channel = first_channel(rest);
        const line_activity *line = &source->activity->lines[channel];
        uint64_t whole = line->frames[0].of_8 + line->frames[1].of_8;
        bool moves = line->clocks[0] > 0 && line->clocks[1] > 0;
        bool holds = whole > 0 && 2 * whole >= line->frames[0].count + line->frames[1].count;
        if (source->request->lines[ROLE_DC] == channel || (moves && (stated || holds)))
            offer(&list, MOST_DC_LINES,
                  (candidate){channel, false, (double)whole + name_merit(source, channel, stated)});
    }
    return list;
}

static double share_of_size(const run_tally *runs, int bits) {
    return (double)(bits == 9 ? runs->of_9 : runs->of_8) / (double)(runs->count + 1);
}

double word_size_merit(const candidate_source *source, int bits) {
    int cs = source->wiring.lines[ROLE_CS];
    double merit = share_of_size(&source->activity->bursts, bits);
    if (cs == NO_CHANNEL)
        return merit;
    const run_tally *frames = &source->activity->lines[cs].frames[source->wiring.cs_active_high];
    return (merit + 3 * share_of_size(frames, bits)) / 4;
}

double share_while_high(const candidate_source *source) {
    const uint64_t *edges = source->activity->lines[source->wiring.lines[ROLE_DATA]].edges_at;
    return (double)edges[1] / (double)(edges[0] + edges[1] + 1);
}
