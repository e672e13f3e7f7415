#include "hosts/microcontroller/find_wiring.h"

#include <limits.h>

/* A bus has four wires; the rest leaves room for other devices' selects and for lamps. */
enum { MOST_CANDIDATES = 10, CLOCK_CANDIDATES = 2, BYTE_EDGES = 16 };

/* A wrong wiring makes many different commands out of picture bytes, so the codes seen count for
 * more than how often they come. */
enum { GOOD_CODE_SCORE = 2, BAD_CODE_SCORE = -1, SURE_SCORE = 12 };

/* There are up to a thousand wirings to try, so they are tried on as little as settles it. */
enum { FIRST_SAMPLE = 8192, SAMPLE_GROWTH = 4 };

/* Some drivers load a temperature and do not wait, so one activation may not show BUSY. */
enum { ENOUGH_ACTIVATIONS = 4 };

typedef struct {
    int pin[MOST_CANDIDATES + 1];
    int count;
} pin_list;

typedef struct {
    const pin_log *log;
    pin_list busiest;
    int spi_data_pin[BOARD_PINS]; /* by clock pin, or PIN_NONE where no SPI port clocks it */
    wiring_guess best;
    int best_score;
    bool best_is_evident;
} search;

typedef struct {
    bool good[EPD_COMMAND_CODES], bad[EPD_COMMAND_CODES];
    family_score family;
    int code; /* the running command, or -1 */
    size_t bytes;
    bool wrote_ram, waited, complete;
    int activations; /* since the first picture */
} tally;

static void end_command(tally *seen) {
    if (seen->code < 0)
        return;
    uint8_t code = (uint8_t)seen->code;
    bool fits = family_fits(code, seen->bytes);
    family_score_add(&seen->family, code, seen->bytes);
    (fits ? seen->good : seen->bad)[code] = true;
    seen->complete |= seen->waited || seen->activations >= ENOUGH_ACTIVATIONS;
    seen->wrote_ram |= fits && epd_op_writes_ram(family_op(code));
    seen->activations += fits && seen->wrote_ram && family_op(code) == EPD_OP_ACTIVATE;
}

static void try_wiring(search *state, wiring wires) {
    tally seen = {.code = -1};
    pin_log_cursor cursor = {.log = state->log, .wires = wires};
    size_t words = 0;
    bool read = false; /* since the last command */
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        words += cursor.has_word;
        read |= entry->kind == LOG_READ || entry->kind == LOG_PORT_READ;
        if (cursor.has_word && cursor.is_data) {
            seen.bytes++;
        } else if (cursor.has_word) {
            end_command(&seen);
            seen.waited |= read && seen.activations;
            read = false;
            seen.code = cursor.word;
            seen.bytes = 0;
        }
    }
    end_command(&seen);
    int score = 0;
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        score += seen.good[code] * GOOD_CODE_SCORE + seen.bad[code] * BAD_CODE_SCORE;
    if (score > state->best_score) {
        state->best_score = score;
        state->best_is_evident = score >= SURE_SCORE && family_is_evident(&seen.family);
        state->best = (wiring_guess){wires, seen.complete, seen.activations, words};
    }
}

/* Ties go to the first tried: the busiest pin, and any pin before none. */
static pin_list choices_for(const search *state, const wiring *wires, wire which) {
    if (wires->pin[which] != PIN_UNKNOWN)
        return (pin_list){{wires->pin[which]}, 1};
    if (which == WIRE_DATA && state->spi_data_pin[wires->pin[WIRE_CLOCK]] != PIN_NONE)
        return (pin_list){{state->spi_data_pin[wires->pin[WIRE_CLOCK]]}, 1};
    pin_list list = {0};
    int most = which == WIRE_CLOCK ? CLOCK_CANDIDATES : MOST_CANDIDATES;
    for (int i = 0; i < state->busiest.count && list.count < most; i++)
        if (!wiring_uses(wires, state->busiest.pin[i]))
            list.pin[list.count++] = state->busiest.pin[i];
    if (which == WIRE_CS || which == WIRE_DC)
        list.pin[list.count++] = PIN_NONE;
    return list;
}

static void try_from(search *state, wiring wires, wire which) {
    if (which > WIRE_DC) {
        try_wiring(state, wires);
        return;
    }
    pin_list choices = choices_for(state, &wires, which);
    for (int i = 0; i < choices.count; i++) {
        wires.pin[which] = choices.pin[i];
        try_from(state, wires, which + 1);
    }
}

static void rank_pins(search *state) {
    size_t edges[BOARD_PINS] = {0};
    for (int pin = 0; pin < BOARD_PINS; pin++)
        state->spi_data_pin[pin] = PIN_NONE;
    for (size_t i = 0; i < state->log->count; i++) {
        const log_entry *entry = &state->log->entries[i];
        edges[entry->pin] += entry->kind == LOG_LEVEL;
        if (entry->kind == LOG_SPI_BYTE) {
            edges[entry->pin] += BYTE_EDGES;
            state->spi_data_pin[entry->pin] = entry->detail;
        }
    }
    while (state->busiest.count < MOST_CANDIDATES) {
        int top = 0;
        for (int pin = 1; pin < BOARD_PINS; pin++)
            top = edges[pin] > edges[top] ? pin : top;
        if (edges[top] < 2)
            break;
        state->busiest.pin[state->busiest.count++] = top;
        edges[top] = 0;
    }
}

bool find_bus_wires(const pin_log *log, wiring given, wiring_guess *guess) {
    search state = {.log = log};
    rank_pins(&state);
    pin_log sample = {.entries = log->entries};
    state.log = &sample;
    for (size_t size = FIRST_SAMPLE; sample.count < log->count && !state.best_is_evident;
         size *= SAMPLE_GROWTH) {
        sample.count = size < log->count ? size : log->count;
        state.best_score = 0;
        try_from(&state, given, WIRE_CLOCK);
    }
    bool found = state.best_score > 0;
    if (found && sample.count < log->count) {
        state.log = log;
        state.best_score = INT_MIN;
        try_wiring(&state, state.best.wires);
    }
    *guess = found ? state.best : (wiring_guess){0};
    return found;
}

void log_to_trace(const pin_log *log, wiring wires, trace *traffic) {
    pin_log_cursor cursor = {.log = log, .wires = wires};
    traffic->untimed = true;
    traffic->word_bits = wires.pin[WIRE_DC] >= 0 ? 8 : 9;
    epd_error too_long;
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        bool resets = entry->kind == LOG_LEVEL && entry->pin == wires.pin[WIRE_RESET];
        trace_step edge = {
            .kind = STEP_PIN, .time = TRACE_FOLLOWS, .pin = EPD_PIN_RES, .level = entry->value};
        if (resets && !trace_add(traffic, edge, NULL, &too_long))
            return;
        if (!cursor.has_word)
            continue;
        trace_step step = {.kind = cursor.is_data ? STEP_DATA : STEP_COMMAND,
                           .time = TRACE_FOLLOWS,
                           .span = TRACE_DEFAULT_WORD_TIME,
                           .count = 1,
                           .has_bytes = true};
        if (!trace_add(traffic, step, &cursor.word, &too_long))
            return;
    }
}
