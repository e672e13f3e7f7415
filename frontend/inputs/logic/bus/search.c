#include "inputs/logic/bus/search.h"

#include <stdlib.h>

#include "inputs/logic/bus/candidates.h"
#include "inputs/logic/bus/select_survey.h"
#include "support/fail.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/trace/merge_lines.h"

/* The trials of one clock may walk this many changes, or the log this many times if that is more.
 */
enum { ROUND_CHANGES = 20000000, ROUND_WALKS = 6, ROUND_TRIALS = 200 };

/* How far a reading can be trusted. */
typedef enum {
    NOT_EPAPER,
    POSSIBLE,   /* other clocks, and doing without D/C#, are still tried */
    CONVINCING, /* only the rest of this clock's wirings are */
    CERTAIN
} confidence;

typedef struct {
    candidate_source source;
    signal_log *log;
    bus_activity *activities[MAX_CHANNELS]; /* by clock, once measured */
    select_survey *surveys[MAX_CHANNELS];   /* likewise */
    bool without_dc;                        /* this round is of the wirings that have none */
    uint64_t changes_left;
    int trials_left, trials;
    bus_reading best;
    confidence trust; /* in `best` */
} search;

void bus_reading_free(bus_reading *reading) {
    trace_free(&reading->words);
    free(reading->facts.frame_starts);
    reading->facts.frame_starts = NULL;
}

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
    enum { EDGES_OF_DATA = 256 }; /* inside words */
    const candidate_source *source = &state->source;
    bus_reading trial = {.wiring = source->wiring,
                         .against_names = !source->trusts_names,
                         .idles_high = source->activity->idles_high,
                         .comes_in_words =
                             10 * word_size_merit(source, source->wiring.word_bits) > 3,
                         .short_pulse = source->activity->short_pulse};
    for (int channel = 0; channel < source->signals->channel_count; channel++)
        if (source->activity->lines[channel].ragged > EDGES_OF_DATA)
            trial.data_lines |= channel_bit(channel);
    trace_init(&trial.words, source->signals->name);
    epd_error ignored; /* the full decoding meets the same limit, and reports it */
    if (!spi_decode(source->signals, state->log, &trial.wiring, DECODE_TRIAL, &trial.words,
                    &trial.facts, &ignored))
        trial.facts.complete = false;
    return trial;
}

/* Scores the trial by `words`, which are its own with D/C# inferred if need be. */
static confidence judge(bus_reading *trial, const trace *words) {
    enum { CONVINCING_MARKS = 4, CONVINCING_SIGNS = 3, CODES_PER_SIGN = 4, WORDS_PER_COMMAND = 16 };
    family_score score = family_score_of(words);
    int64_t cut = (int64_t)trial->facts.cut_words, flaws = score.commands - score.fitting + cut;
    if (family_is_evident(&score) && 2 * score.known > score.commands + cut) {
        trial->score = score.fitting + score.known - score.commands - cut;
        /* With no CS#, a flaw may be another device's words, which some CS# would leave out. */
        bool has_cs = trial->wiring.lines[ROLE_CS] != NO_CHANNEL;
        if (has_cs ? 10 * flaws <= score.fitting : flaws == 0)
            return CERTAIN;
        return score.marks >= CONVINCING_MARKS && 3 * flaws <= score.fitting ? CONVINCING
                                                                             : POSSIBLE;
    }
    if (family_verdict(&score) != FAMILY_ULTRACHIP ||
        score.commands + cut >= (int64_t)words->byte_count / WORDS_PER_COMMAND)
        return NOT_EPAPER;
    /* Words cut at the wrong places have codes of every kind, and so some of the signs too. */
    int signs = __builtin_popcount(score.ultrachip_signs);
    bool is_clear = trial->comes_in_words && !trial->wiring.cs_active_high &&
                    cut <= score.commands / 4 && signs >= CONVINCING_SIGNS &&
                    score.codes <= CODES_PER_SIGN * signs;
    return is_clear ? CONVINCING : POSSIBLE;
}

/* Inferred commands fit the family whatever the words are, so it takes more of them to convince. */
static confidence judge_without_dc(bus_reading *trial) {
    enum { MARKS_OF_A_SESSION = 5 };
    trace inferred;
    trace_init(&inferred, trial->words.name);
    epd_error ignored;
    confidence trust = merge_slow_lines(&trial->words, NULL, &inferred, &ignored) &&
                               infer_dc(&inferred, NULL, &ignored)
                           ? judge(trial, &inferred)
                           : NOT_EPAPER;
    if (trust > POSSIBLE && family_score_of(&inferred).marks < MARKS_OF_A_SESSION)
        trust = POSSIBLE;
    trace_free(&inferred);
    return trust;
}

static bool goes_on(const search *state) {
    return state->trust < CERTAIN && state->trials_left > 0 && state->changes_left > 0;
}

/* The earlier reading is the likelier, so a later one must be clearly better. And a recorded D/C#
 * that shows a driver's mistakes must not give way to an inferred one that hides them. */
static bool beats_best(const search *state, const bus_reading *trial, confidence trust) {
    if (trust == NOT_EPAPER || state->trust == NOT_EPAPER)
        return trust != NOT_EPAPER;
    int64_t best = state->best.score;
    if (state->without_dc && !lacks_dc(&state->best.wiring))
        return trust > POSSIBLE &&
               (best <= 0 || (trial->score > 2 * best && !state->best.comes_in_words));
    return trial->score > best + best / 10 || (trial->score == best && trust > state->trust);
}

static void try_wiring(search *state) {
    enum { CHANGES_PER_INFERRED_WORD = 16 };
    /* The first choice is usually right, and then the survey would be wasted. */
    if (state->trials++ > 0 && survey_rules_out(survey_of(state), &state->source.wiring))
        return;
    bus_reading trial = decode_trial(state);
    confidence trust = state->without_dc ? judge_without_dc(&trial) : judge(&trial, &trial.words);
    uint64_t cost = trial.facts.changes +
                    (state->without_dc ? trial.words.byte_count * CHANGES_PER_INFERRED_WORD : 0);
    state->changes_left -= cost < state->changes_left ? cost : state->changes_left;
    state->trials_left--;
    if (!beats_best(state, &trial, trust)) {
        bus_reading_free(&trial);
        return;
    }
    bus_reading_free(&state->best);
    state->best = trial;
    state->best.is_epaper = true;
    state->trust = trust;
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

/* Tries the lines that frame words as CS# does; or else no CS#, and the less likely lines. */
static void try_selects(search *state, bool likely) {
    candidate_source *source = &state->source;
    candidate_list selects = cs_candidates(source);
    for (int index = 0; index < selects.count; index++) {
        if ((selects.items[index].merit > 0) != likely)
            continue;
        source->wiring.lines[ROLE_CS] = selects.items[index].channel;
        source->wiring.cs_active_high = selects.items[index].high;
        int bits = likely_word_bits(source), other = bits == 8 ? 9 : 8;
        try_word_size(state, bits);
        if (source->request->word_bits == UNSTATED &&
            2 * word_size_merit(source, other) >= word_size_merit(source, bits))
            try_word_size(state, other);
    }
}

/* Against a line that is no clock, neither pauses nor any other line mark off whole words. */
static bool may_be_clock(search *state) {
    candidate_source *source = &state->source;
    source->wiring.lines[ROLE_DATA] = NO_CHANNEL;
    candidate_list selects = cs_candidates(source);
    for (int index = 0; index < selects.count; index++) {
        source->wiring.lines[ROLE_CS] = selects.items[index].channel;
        source->wiring.cs_active_high = selects.items[index].high;
        if (word_size_merit(source, 8) > 0.4 || word_size_merit(source, 9) > 0.4)
            return true;
    }
    return false;
}

static void try_round(search *state) {
    candidate_list clocks = clock_candidates(&state->source);
    for (int clock = 0; clock < clocks.count && state->trust < CONVINCING; clock++) {
        uint64_t walks = ROUND_WALKS * state->log->changes;
        state->changes_left = walks > ROUND_CHANGES ? walks : ROUND_CHANGES;
        state->trials_left = ROUND_TRIALS;
        use_clock(state, clocks.items[clock].channel);
        if (clock > 0 && !may_be_clock(state))
            continue;
        candidate_list lines = data_candidates(&state->source);
        for (int turn = 0; turn < 2 * lines.count; turn++) {
            state->source.wiring.lines[ROLE_DATA] = lines.items[turn % lines.count].channel;
            try_selects(state, turn < lines.count);
        }
    }
}

/* With nothing in the words to go by, CS# is the line that no clock escapes. */
static candidate likeliest_select(const candidate_source *source) {
    candidate_list selects = cs_candidates(source);
    candidate best = {.channel = NO_CHANNEL};
    uint64_t most_frames = 1;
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

/* Returns true if it gives any word. */
static bool take_likeliest(search *state) {
    candidate_source *source = &state->source;
    bus_wiring *wiring = &source->wiring;
    candidate_list clocks = clock_candidates(source);
    for (int clock = 0; clock < clocks.count; clock++) {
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
        state->best = decode_trial(state);
        if (state->best.words.byte_count > 0 || !state->best.facts.complete)
            return true;
        bus_reading_free(&state->best);
    }
    return false;
}

bool bus_search(const capture *signals, signal_log *log, const bus_request *request,
                bus_reading *found) {
    search state = {.source = {.signals = signals, .log = log, .request = request}, .log = log};
    for (int role = 0; role < ROLE_COUNT; role++)
        state.source.wiring.lines[role] = NO_CHANNEL;
    bool has_names = channels_named(signals, ROLE_COUNT) != recorded_channels(signals);
    for (int without_dc = 0; without_dc <= 1; without_dc++) {
        state.without_dc = without_dc;
        state.source.trusts_names = true;
        try_round(&state);
        state.source.trusts_names = false;
        if (has_names && state.trust == NOT_EPAPER)
            try_round(&state);
    }
    bool has_words = state.trust != NOT_EPAPER;
    for (int ignores_names = 0; ignores_names <= has_names && !has_words; ignores_names++) {
        state.source.trusts_names = !ignores_names;
        has_words = take_likeliest(&state);
    }
    for (int channel = 0; channel < MAX_CHANNELS; channel++) {
        free(state.activities[channel]);
        free(state.surveys[channel]);
    }
    *found = state.best;
    found->is_doubtful = !found->is_epaper || (state.trust == POSSIBLE && lacks_dc(&found->wiring));
    return has_words;
}
