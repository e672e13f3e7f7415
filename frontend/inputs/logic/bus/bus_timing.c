#include "inputs/logic/bus/bus_timing.h"

#include <string.h>

enum { ONE_DATA_BLOCK_IN = 32 };

#define NOT_SEEN UINT64_MAX

/* The ticks of the last edges that a time may count from, or NOT_SEEN. */
typedef struct {
    uint64_t sampled, shifted, fell, data_moved, selected, released;
} last_edges;

typedef struct {
    const capture *signals;
    const bus_wiring *wiring;
    const trace *words;
    size_t next_step;        /* the first that has not begun */
    shortest_ticks *current; /* of the kind of word that was last sampled */
    last_edges last;
    measured_timing result;
} timer;

static void shorten(uint64_t *shortest, uint64_t since, uint64_t until) {
    if (since != NOT_SEEN && until != NOT_SEEN && until - since < *shortest)
        *shortest = until - since;
}

static void follow_steps(timer *state, uint64_t tick) {
    const trace *words = state->words;
    epd_time time = capture_time(state->signals, tick);
    for (; state->next_step < words->step_count && words->steps[state->next_step].time < time;
         state->next_step++)
        state->current = words->steps[state->next_step].kind == STEP_READ ? &state->result.reads
                                                                          : &state->result.writes;
}

/* The times that lead up to a sampling edge are those of its word, and so is CS#'s high time. */
static void time_sampling_edge(timer *state, uint64_t tick) {
    follow_steps(state, tick);
    shortest_ticks *times = state->current;
    last_edges *last = &state->last;
    shorten(&times->period, last->sampled, tick);
    shorten(&times->before_sampling, last->shifted, tick);
    shorten(&times->cs_setup, last->selected, tick);
    shorten(&times->cs_high, last->released, last->selected);
    shorten(&times->data_setup, last->data_moved, tick);
    last->sampled = tick;
    last->selected = last->released = NOT_SEEN;
}

static void time_change(timer *state, const log_cursor *at) {
    const bus_wiring *wiring = state->wiring;
    last_edges *last = &state->last;
    channel_set clock = channel_bit(wiring->lines[ROLE_CLOCK]);
    bool selected = is_selected(wiring, at->levels);
    bool was_selected = is_selected(wiring, at->levels ^ at->changed);
    if (selected && !was_selected)
        last->selected = at->tick;
    if (at->changed & channel_bit(wiring->lines[ROLE_DATA])) {
        shorten(&state->current->data_hold, last->sampled, at->tick);
        last->data_moved = at->tick;
    }
    if (at->changed & clock && (selected || was_selected)) {
        bool rises = at->levels & clock;
        last->fell = rises ? last->fell : at->tick;
        if (rises != wiring->samples_on_fall) {
            time_sampling_edge(state, at->tick);
        } else if (last->sampled != NOT_SEEN) {
            shorten(&state->current->after_sampling, last->sampled, at->tick);
            last->shifted = at->tick;
        }
    }
    if (was_selected && !selected) {
        /* The datasheets count the hold time from the last falling edge of the clock. */
        if (last->sampled != NOT_SEEN)
            shorten(&state->current->cs_hold, last->fell, at->tick);
        last->sampled = last->shifted = last->fell = last->selected = NOT_SEEN;
        last->released = at->tick;
    }
}

/* Whether the block holds no part of a command or a read, nor of the step after one. */
static bool holds_only_bulk(timer *state, const log_block *block) {
    const trace *words = state->words;
    follow_steps(state, block->tick);
    epd_time end = capture_time(state->signals, block[1].tick);
    for (size_t index = state->next_step - (state->next_step > 0);
         index < words->step_count && words->steps[index].time <= end; index++)
        if (words->steps[index].kind != STEP_DATA)
            return false;
    return true;
}

measured_timing measure_timing(capture *signals, const bus_wiring *wiring, const trace *words) {
    timer state = {.signals = signals, .wiring = wiring, .words = words};
    state.current = &state.result.writes;
    memset(&state.result, 0xff, sizeof state.result);
    memset(&state.last, 0xff, sizeof state.last);
    log_cursor at = log_walk(&signals->log, ~(channel_set)0);
    while (log_next(&at)) {
        time_change(&state, &at);
        while (log_can_skip_block(&at, 0) && at.next_block % ONE_DATA_BLOCK_IN != 1 &&
               holds_only_bulk(&state, &signals->log.blocks[at.next_block])) {
            at.next_block++;
            memset(&state.last, 0xff, sizeof state.last);
        }
    }
    log_walk_end(&at);
    /* In a read it is the chip that drives the data. */
    state.result.reads.data_setup = state.result.reads.data_hold = UINT64_MAX;
    return state.result;
}

static uint32_t at_most(const capture *signals, uint64_t ticks) {
    uint64_t resolution = capture_resolution(signals);
    double ns = ((double)ticks + (double)resolution) * signals->tick_ns + 1;
    return resolution && ns < (double)EPD_MS ? (uint32_t)ns : 0;
}

epd_bus_timing proven_timing(const capture *signals, const shortest_ticks *ticks) {
    return (epd_bus_timing){.clock_period = at_most(signals, ticks->period),
                            .clock_high = at_most(signals, ticks->after_sampling),
                            .clock_low = at_most(signals, ticks->before_sampling),
                            .cs_setup = at_most(signals, ticks->cs_setup),
                            .cs_hold = at_most(signals, ticks->cs_hold),
                            .cs_high = at_most(signals, ticks->cs_high),
                            .data_setup = at_most(signals, ticks->data_setup),
                            .data_hold = at_most(signals, ticks->data_hold)};
}
