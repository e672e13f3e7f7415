#include "inputs/logic/bus/framing.h"

#include "inputs/logic/bus/activity.h"
#include "support/fail.h"

#define LONGER_THAN_AN_INTERRUPT EPD_MS
enum { MOST_RESTARTS = 1 << 20 };

typedef struct {
    uint64_t word_bits;
    uint64_t *restarts;
    size_t count, capacity;
    uint64_t origin; /* a bit at which a word is taken to begin */
    bool anchored;   /* and there has been evidence for it */
    uint64_t burst_start;
    bool may_restart;   /* at burst_start */
    uint64_t suspected; /* a restart that the next firm boundary may disprove, or 0 */
} framer;

static void add_restart(framer *state, uint64_t bit) {
    state->restarts = grow(state->restarts, &state->capacity, state->count + 1, sizeof bit);
    state->restarts[state->count++] = bit;
}

static void anchor(framer *state, uint64_t bit) {
    state->anchored = true;
    state->origin = bit % state->word_bits;
    if (state->origin)
        add_restart(state, state->origin);
}

static bool is_aligned(const framer *state, uint64_t bit) {
    return (bit - state->origin) % state->word_bits == 0;
}

/* An interrupt can pause a host inside a word, so only a burst of whole words moves the framing. */
static void end_burst(framer *state, uint64_t end, bool firmly) {
    uint64_t start = state->burst_start, length = end - start;
    if (length > 0 && length % state->word_bits == 0) {
        if (!state->anchored) {
            anchor(state, start);
        } else if (state->may_restart && !state->suspected && !is_aligned(state, start)) {
            state->suspected = start;
        }
    }
    if (firmly && state->suspected && !is_aligned(state, end)) {
        add_restart(state, state->suspected);
        state->origin = state->suspected;
    }
    if (firmly)
        state->suspected = 0;
    state->burst_start = end;
    state->may_restart = firmly || length < state->word_bits;
}

uint64_t *find_restarts(const capture *signals, signal_log *log, const bus_wiring *wiring,
                        uint64_t most_bits) {
    const channel_set clock = channel_bit(wiring->lines[ROLE_CLOCK]);
    const channel_set cs = channel_bit(wiring->lines[ROLE_CS]);
    const channel_set dc = channel_bit(wiring->lines[ROLE_DC]);
    const channel_set sampling = wiring->samples_on_fall ? 0 : clock;
    framer state = {.word_bits = (uint64_t)wiring->word_bits};
    state.anchored = !is_selected(wiring, log->first_levels);
    uint64_t bits = 0, last_tick = 0, period = 0;
    channel_set last_levels = 0;
    log_cursor at = log_walk(log, clock | cs);
    while (!(cs && state.anchored) && bits < most_bits && state.count < MOST_RESTARTS &&
           log_next(&at)) {
        if (at.changed & cs) {
            anchor(&state, bits);
        } else if (at.changed & clock && (at.levels & clock) == sampling) {
            uint64_t interval = bits ? at.tick - last_tick : 0;
            bool dc_moved = bits && (at.levels ^ last_levels) & dc;
            if (dc_moved || is_pause(interval, period))
                end_burst(&state, bits,
                          dc_moved ||
                              (double)interval * signals->tick_ns >= LONGER_THAN_AN_INTERRUPT);
            period = interval;
            last_tick = at.tick;
            last_levels = at.levels;
            bits++;
        }
    }
    log_walk_end(&at);
    if (!cs && bits < most_bits)
        end_burst(&state, bits, true);
    add_restart(&state, UINT64_MAX);
    return state.restarts;
}
