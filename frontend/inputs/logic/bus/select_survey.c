#include "inputs/logic/bus/select_survey.h"

/* Commands seldom follow each other without data, so D/C# is low for a word or two at a time. */
enum { MOST_CLOCKS_PER_LOW_RUN = 8 * 8, LEAST_LOW_RUNS = 2 };

/* A stretch in which no CS# or D/C# changes. */
typedef struct {
    channel_set levels, moving;
    uint64_t clocks;
} stretch;

static void add_stretch(select_survey *survey, const stretch *part) {
    for (int index = 0; part->clocks > 0 && index < survey->count; index++) {
        surveyed_select *item = &survey->items[index];
        channel_set cs = channel_bit(item->select.channel);
        if ((part->levels & cs) != (item->select.high ? cs : 0))
            continue;
        item->moving |= part->moving;
        for (channel_set rest = survey->dc_lines; rest; rest &= rest - 1) {
            dc_pattern *pattern = &item->patterns[first_channel(rest)];
            bool high = part->levels >> first_channel(rest) & 1;
            pattern->clocks[high] += part->clocks;
            pattern->low_runs += !high && !pattern->is_low;
            pattern->is_low = !high;
        }
    }
}

void survey_selects(signal_log *log, int clock, const candidate_list *selects,
                    const candidate_list *dc_lines, select_survey *survey) {
    *survey = (select_survey){.count = selects->count};
    for (int index = 0; index < dc_lines->count; index++)
        survey->dc_lines |= channel_bit(dc_lines->items[index].channel);
    channel_set watched = survey->dc_lines;
    for (int index = 0; index < selects->count; index++) {
        survey->items[index].select = selects->items[index];
        watched |= channel_bit(selects->items[index].channel);
    }

    stretch part = {.levels = log->first_levels};
    log_cursor at = log_walk(log, ~(channel_set)0);
    while (log_next(&at)) {
        if (at.changed & watched) {
            add_stretch(survey, &part);
            part = (stretch){.levels = at.levels};
        }
        part.moving |= at.changed;
        part.clocks += (at.changed & at.levels) >> clock & 1;
        while (log_can_skip_block(&at, watched)) {
            const log_block *block = &log->blocks[at.next_block++];
            part.moving |= block->changed;
            part.clocks += log_edges_to(block, clock, true);
        }
    }
    log_walk_end(&at);
    add_stretch(survey, &part);
}

static bool marks_off_commands(const dc_pattern *pattern) {
    return pattern->low_runs >= LEAST_LOW_RUNS &&
           pattern->clocks[0] <= MOST_CLOCKS_PER_LOW_RUN * pattern->low_runs;
}

bool survey_rules_out(const select_survey *survey, const bus_wiring *wiring) {
    int dc = wiring->lines[ROLE_DC];
    for (int index = 0; index < survey->count; index++) {
        const surveyed_select *item = &survey->items[index];
        if (item->select.channel == wiring->lines[ROLE_CS] &&
            item->select.high == wiring->cs_active_high)
            return !(item->moving & channel_bit(wiring->lines[ROLE_DATA])) ||
                   (survey->dc_lines & channel_bit(dc) && !marks_off_commands(&item->patterns[dc]));
    }
    return false;
}
