/* What the other lines do while each likely CS# is active, from one walk of the log. On a bus that
 * several devices share, this rules out most wirings without decoding them. */
#ifndef INPUTS_LOGIC_BUS_SELECT_SURVEY_H
#define INPUTS_LOGIC_BUS_SELECT_SURVEY_H

#include "inputs/logic/bus/candidates.h"

/* Of a likely D/C#, counting only the clock pulses for which CS# is active. */
typedef struct {
    uint64_t clocks[2]; /* while it is low, and high */
    uint64_t low_runs;
    bool is_low;
} dc_pattern;

typedef struct {
    candidate select;
    channel_set moving;
    dc_pattern patterns[MAX_CHANNELS];
} surveyed_select;

typedef struct {
    surveyed_select items[MOST_CANDIDATES];
    int count;
    channel_set dc_lines;
} select_survey;

void survey_selects(signal_log *log, int clock, const candidate_list *selects,
                    const candidate_list *dc_lines, select_survey *survey);

/* True if the data line rests while CS# is active, or D/C# does not mark off short commands. */
bool survey_rules_out(const select_survey *survey, const bus_wiring *wiring);

#endif
