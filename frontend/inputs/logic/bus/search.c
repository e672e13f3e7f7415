#include "inputs/logic/bus/search.h"

#include <stdlib.h>

#include "inputs/logic/bus/candidates.h"
#include "inputs/logic/bus/select_survey.h"
#include "support/fail.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/trace/merge_lines.h"

/* Each round of trials may walk this many changes, or the log this many times if that is more. */
enum { ROUND_CHANGES = 20000000, ROUND_WALKS = 6, ROUND_TRIALS = 200 };

typedef struct {
    candidate_source source;
    signal_log *log;
    bus_activity *activities[MAX_CHANNELS]; /* by clock, once measured */
    select_survey *surveys[MAX_CHANNELS];   /* likewise */
    int trials;
    bool without_dc; /* this round is of the wirings that have none */
    uint64_t changes_left;
    int trials_left;
    bus_reading best;
    bool has_best, settled;
} search;

static void use_clock(search *state, int clock) {
    if (!state->activities[clock]) {
        state->activities[clock] = allocate(1, sizeof(bus_activity));
        activity_measure(state->log, clock, state->activities[clock]);
    }
    state->source.wiring.lines[ROLE_CLOCK] = clock;
    state->source.activity = state->activities[clock];
}

/* It covers the lines that behave like CS# and D/C#, whatever they are called. */
static const select_survey *survey_of(search *state) {
    int clock = state->source.wiring.lines[ROLE_CLOCK];
    if (!state->surveys[clock]) {
        candidate_source source = state->source;
        source.trusts_names = false;
        source.wiring.lines[ROLE_DATA] = source.wiring.lines[ROLE_CS] = NO_CHANNEL;
        candidate_list selects = cs_candidates(&source), dc_lines = dc_candidates(&source);
        state->surveys[clock] = allocate(1, sizeof(select_survey));
        survey_selects(state->log, clock, &selects, &dc_lines, state->surveys[clock]);
    }
    return state->surveys[clock];
}

static bus_reading decode_trial(search *state) {
    const candidate_source *source = &state->source;
    bus_reading trial = {.wiring = source->wiring,
                         .against_names = !source->trusts_names,
                         .idles_high = source->activity->idles_high,
                         .comes_in_words =
                             10 * word_size_merit(source, source->wiring.word_bits) > 3,
                         .short_pulse = source->activity->short_pulse};
    trace_init(&trial.words, source->signals->name);
    epd_error ignored; /* the full decoding meets the same limit, and reports it */
    if (!spi_decode(source->signals, state->log, &trial.wiring, DECODE_TRIAL, &trial.words,
                    &trial.facts, &ignored))
        trial.facts.complete = false;
    return trial;
}

/* Scores the trial by `words`, and returns true if it leaves no doubt. */
static bool judge(bus_reading *trial, const trace *words) {
    family_score score = family_score_of(words);
    int64_t cut = (int64_t)trial->facts.cut_words, flaws = score.commands - score.fitting + cut;
    bool is_ours = family_is_evident(&score) && 2 * score.known > score.commands + cut;
    bool is_other = score.commands + cut < (int64_t)words->byte_count / 16 &&
                    family_verdict(&score) == FAMILY_ULTRACHIP;
    trial->is_epaper = is_ours || is_other;
    trial->score = is_ours ? score.fitting + score.known - score.commands - cut : 0;
    return is_ours && flaws == 0;
}

static bool judge_without_dc(bus_reading *trial) {
    trace inferred;
    trace_init(&inferred, trial->words.name);
    epd_error ignored;
    bool sure = merge_slow_lines(&trial->words, NULL, &inferred, &ignored) &&
                infer_dc(&inferred, &ignored) && judge(trial, &inferred);
    trace_free(&inferred);
    return sure;
}

static bool goes_on(const search *state) {
    return !state->settled && state->trials_left > 0 && state->changes_left > 0;
}

/* The earlier reading is the likelier, so a later one must be clearly better. */
static void try_wiring(search *state) {
    enum { CHANGES_PER_INFERRED_WORD = 16 };
    /* The first choice is usually right, and then the survey would be wasted. */
    if (state->trials++ > 0 && survey_rules_out(survey_of(state), &state->source.wiring))
        return;
    bus_reading trial = decode_trial(state);
    bool sure = state->without_dc ? judge_without_dc(&trial) : judge(&trial, &trial.words);
    uint64_t cost = trial.facts.changes +
                    (state->without_dc ? trial.words.byte_count * CHANGES_PER_INFERRED_WORD : 0);
    state->changes_left -= cost < state->changes_left ? cost : state->changes_left;
    state->trials_left--;
    if (!trial.is_epaper ||
        (state->has_best && trial.score <= state->best.score + state->best.score / 10)) {
        trace_free(&trial.words);
        return;
    }
    trace_free(&state->best.words);
    state->best = trial;
    state->has_best = true;
    state->settled = sure;
}

static bool likely_samples_on_fall(const candidate_source *source) {
    int mode = source->request->spi_mode;
    return mode == UNSTATED ? share_while_high(source) > 0.55 : mode == 1 || mode == 2;
}

static void try_edges(search *state) {
    candidate_source *source = &state->source;
    source->wiring.samples_on_fall = likely_samples_on_fall(source);
    if (goes_on(state))
        try_wiring(state);
    source->wiring.samples_on_fall ^= true;
    if (goes_on(state) && source->request->spi_mode == UNSTATED && share_while_high(source) > 0.25)
        try_wiring(state);
}

static int likely_word_bits(const candidate_source *source) {
    if (source->request->word_bits != UNSTATED)
        return source->request->word_bits;
    return word_size_merit(source, 9) > word_size_merit(source, 8) ? 9 : 8;
}

static void try_word_size(search *state, int bits) {
    bus_wiring *wiring = &state->source.wiring;
    wiring->word_bits = bits;
    wiring->lines[ROLE_DC] = NO_CHANNEL;
    if (bits == 9 ? !state->without_dc
                  : state->without_dc && state->source.request->lines[ROLE_DC] < 0)
        try_edges(state);
    if (bits == 9 || state->without_dc)
        return;
    candidate_list lines = dc_candidates(&state->source);
    for (int index = 0; index < lines.count; index++) {
        wiring->lines[ROLE_DC] = lines.items[index].channel;
        try_edges(state);
    }
}

static void try_selects(search *state) {
    candidate_source *source = &state->source;
    candidate_list selects = cs_candidates(source);
    for (int index = 0; index < selects.count; index++) {
        source->wiring.lines[ROLE_CS] = selects.items[index].channel;
        source->wiring.cs_active_high = selects.items[index].high;
        int bits = likely_word_bits(source), other = bits == 8 ? 9 : 8;
        try_word_size(state, bits);
        if (source->request->word_bits == UNSTATED &&
            2 * word_size_merit(source, other) >= word_size_merit(source, bits))
            try_word_size(state, other);
    }
}

static void try_round(search *state) {
    candidate_list clocks = clock_candidates(&state->source);
    for (int clock = 0; clock < clocks.count && !state->settled; clock++) {
        uint64_t walks = ROUND_WALKS * state->log->changes;
        state->changes_left = walks > ROUND_CHANGES ? walks : ROUND_CHANGES;
        state->trials_left = ROUND_TRIALS;
        use_clock(state, clocks.items[clock].channel);
        candidate_list lines = data_candidates(&state->source);
        for (int data = 0; data < lines.count; data++) {
            state->source.wiring.lines[ROLE_DATA] = lines.items[data].channel;
            try_selects(state);
        }
    }
}

/* With nothing in the words to go by, CS# is the line that no clock escapes. */
static candidate likeliest_select(const candidate_source *source) {
    candidate_list selects = cs_candidates(source);
    candidate best = {.channel = NO_CHANNEL};
    uint64_t most_frames = 0;
    for (int index = 0; index < selects.count; index++) {
        candidate item = selects.items[index];
        if (item.channel == NO_CHANNEL)
            continue;
        const line_activity *line = &source->activity->lines[item.channel];
        bool stated = source->request->lines[ROLE_CS] == item.channel ||
                      source->signals->channels[item.channel].named_role == ROLE_CS;
        if (stated)
            return item;
        if (line->clocks[!item.high] <= line->clocks[item.high] / 1000 &&
            line->frames[item.high].count > most_frames) {
            most_frames = line->frames[item.high].count;
            best = item;
        }
    }
    return best;
}

static void take_likeliest(search *state) {
    candidate_source *source = &state->source;
    bus_wiring *wiring = &source->wiring;
    candidate_list clocks = clock_candidates(source);
    for (int clock = 0; clock < clocks.count && !state->has_best; clock++) {
        use_clock(state, clocks.items[clock].channel);
        candidate_list lines = data_candidates(source);
        if (lines.count == 0)
            continue;
        wiring->lines[ROLE_DATA] = lines.items[0].channel;
        candidate select = likeliest_select(source);
        wiring->lines[ROLE_CS] = select.channel;
        wiring->cs_active_high = select.high;
        wiring->word_bits = likely_word_bits(source);
        wiring->samples_on_fall = likely_samples_on_fall(source);
        lines = dc_candidates(source);
        wiring->lines[ROLE_DC] =
            wiring->word_bits == 8 && lines.count ? lines.items[0].channel : NO_CHANNEL;
        trace_free(&state->best.words);
        state->best = decode_trial(state);
        state->has_best = state->best.words.byte_count > 0 || !state->best.facts.complete;
    }
}

bool bus_search(const capture *signals, signal_log *log, const bus_request *request,
                bus_reading *found) {
    search state = {.source = {.signals = signals, .log = log, .request = request}, .log = log};
    for (int role = 0; role < ROLE_COUNT; role++)
        state.source.wiring.lines[role] = NO_CHANNEL;
    bool has_names = channels_named(signals, ROLE_COUNT) != recorded_channels(signals);
    enum { WITH_DC, WITHOUT_DC, LIKELIEST, STAGES };
    for (int stage = 0; stage < STAGES; stage++) {
        for (int ignores_names = 0; ignores_names <= has_names && !state.has_best;
             ignores_names++) {
            state.source.trusts_names = !ignores_names;
            state.without_dc = stage == WITHOUT_DC;
            (stage == LIKELIEST ? take_likeliest : try_round)(&state);
        }
    }
    for (int channel = 0; channel < MAX_CHANNELS; channel++) {
        free(state.activities[channel]);
        free(state.surveys[channel]);
    }
    if (!state.has_best)
        trace_free(&state.best.words);
    *found = state.best;
    return state.has_best;
}
