#include "traffic/family/command_search.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "traffic/family/command_cost.h"

/* Costs, in bits, of the ways in which a run of bulk data can end. */
enum {
    ENDS_AS_EXPECTED = 1,
    ENDS_AS_BEFORE = 2,
    ENDS_WITH_FIRST_LINE = 3,
    ENDS_WITH_A_LINE = 9,
    ENDS_AT_ONCE = 12,
    ENDS_IN_UNKNOWN_WINDOW = 14,
    ENDS_ANYWHERE = 20,
    OVERRUNS = 8,
    SETTING_SAVES = 2,  /* each voltage after a LUT, which some drivers send along with it */
    STARTS_MIDWAY = 12, /* the recording begins inside a command's data */
    BEAM = 72           /* a reading this much dearer than the best is dropped */
};
enum { OPEN_RUNS = 12, AHEAD = 16, LONGEST_LUT = 256, LARGEST_PLANE = 1 << 17, NO_COMMAND = 0 };
_Static_assert((int)AHEAD > MOST_PARAMETERS + 1, "a command must fit in the readings ahead");

#define NEVER INT64_MAX

/* One way to read the bytes so far. */
typedef struct {
    int64_t cost;
    uint32_t last_command; /* index in the tree */
    uint32_t last_write;   /* its length */
    uint16_t columns, rows;
    epd_op op;
} reading;

/* A reading that is inside bulk data. Its cost leaves out the search's `bulk_total`. */
typedef struct {
    reading so_far;
    size_t start;
} open_run;

typedef struct {
    uint32_t position, previous;
} tree_node;

typedef struct {
    const uint8_t *bytes;
    size_t count;
    const chip_family *family;
    bool lut_sizes[LONGEST_LUT + 1];
    uint8_t settings_in[LONGEST_LUT + 1]; /* of a LUT that comes with its voltages, by its size */
    int64_t bulk_total;                   /* of every byte before the current one */
    reading ahead[AHEAD]; /* the best that is between commands there, by position modulo AHEAD */
    open_run runs[OPEN_RUNS];
    size_t run_count;
    bool *plane_sizes; /* or NULL */
    tree_node *tree;
    size_t node_count, node_capacity;
} search;

static int ram_end_cost(const search *state, const reading *run, size_t length) {
    size_t columns = run->columns, rows = run->rows, area = columns * rows;
    if (length == 0)
        return ENDS_AT_ONCE;
    if (length == area)
        return ENDS_AS_EXPECTED;
    if (length == run->last_write)
        return ENDS_AS_BEFORE;
    if (length == columns)
        return ENDS_WITH_FIRST_LINE;
    if (area == 0)
        return state->plane_sizes && length < LARGEST_PLANE && state->plane_sizes[length]
                   ? ENDS_AS_EXPECTED
                   : ENDS_IN_UNKNOWN_WINDOW;
    bool whole_lines = (columns > 1 && length % columns == 0) || (rows > 1 && length % rows == 0);
    return (whole_lines ? ENDS_WITH_A_LINE : ENDS_ANYWHERE) + (length > area ? OVERRUNS : 0);
}

/* Whether the `count` bytes before `end` hold a gate voltage and then a source voltage. */
static bool holds_voltages(const uint8_t *end, size_t count) {
    enum { HIGHEST_VGH = 0x19, LOWEST_VSH = 0x23, HIGHEST_VSH = 0x4b };
    for (const uint8_t *at = end - count; at + 1 < end; at++)
        if (at[0] <= HIGHEST_VGH && at[1] >= LOWEST_VSH && at[1] <= HIGHEST_VSH)
            return true;
    return false;
}

static int end_cost(const search *state, const open_run *run, size_t position) {
    size_t length = position - run->start;
    if (epd_op_writes_ram(run->so_far.op))
        return ram_end_cost(state, &run->so_far, length);
    if (run->so_far.op == EPD_OP_UNKNOWN)
        return ENDS_AT_ONCE;
    if (length > LONGEST_LUT)
        return ENDS_ANYWHERE + (run->so_far.op == EPD_OP_READ_RAM ? 0 : BEAM);
    if (holds_voltages(state->bytes + position, state->settings_in[length]))
        return ENDS_AS_BEFORE - SETTING_SAVES * state->settings_in[length];
    return state->lut_sizes[length] ? ENDS_AS_BEFORE : length ? ENDS_ANYWHERE : ENDS_AT_ONCE;
}

/* The cost of the next byte as a command. It depends on the command before, so it must be counted
 * before two readings are compared. */
static int next_code_cost(const search *state, size_t position, epd_op previous) {
    return position < state->count
               ? code_cost(&state->family->commands[state->bytes[position]], previous)
               : 0;
}

/* The best reading in which a command could start at `position`. */
static reading best_arrival(search *state, size_t position, int64_t *cheapest_run) {
    reading best = state->ahead[position % AHEAD];
    state->ahead[position % AHEAD].cost = NEVER;
    *cheapest_run = NEVER;
    for (size_t index = 0; index < state->run_count; index++) {
        const open_run *run = &state->runs[index];
        int64_t cost = run->so_far.cost + state->bulk_total;
        if (cost < *cheapest_run && run->so_far.op != EPD_OP_WRITE_LUT)
            *cheapest_run = cost;
        if (cost >= best.cost)
            continue;
        cost += end_cost(state, run, position) + next_code_cost(state, position, run->so_far.op);
        if (cost >= best.cost)
            continue;
        best = run->so_far;
        best.cost = cost;
        if (epd_op_writes_ram(best.op))
            best.last_write = (uint32_t)(position - run->start);
    }
    return best;
}

/* What decides which open run is dropped. A LUT that has outgrown every real one goes first, or old
 * runs would crowd out the new. */
static int64_t standing(const open_run *run, size_t position) {
    bool is_lut = run->so_far.op == EPD_OP_WRITE_LUT || run->so_far.op == EPD_OP_READ_LUT;
    return is_lut && position - run->start > LONGEST_LUT ? NEVER : run->so_far.cost;
}

static void open_bulk(search *state, reading so_far, size_t start, int64_t bulk_total) {
    so_far.cost -= bulk_total;
    open_run run = {so_far, start};
    if (state->run_count < OPEN_RUNS) {
        state->runs[state->run_count++] = run;
        return;
    }
    open_run *worst = state->runs;
    for (size_t index = 1; index < OPEN_RUNS; index++)
        if (standing(&state->runs[index], start) > standing(worst, start))
            worst = &state->runs[index];
    if (so_far.cost < standing(worst, start))
        *worst = run;
}

static void drop_hopeless_runs(search *state, size_t position, int64_t best) {
    for (size_t index = state->run_count; index-- > 0;) {
        int64_t cost = standing(&state->runs[index], position);
        if (cost == NEVER || cost + state->bulk_total - BEAM > best)
            state->runs[index] = state->runs[--state->run_count];
    }
}

static uint16_t distance(int from, int to) {
    return (uint16_t)(abs(to - from) + 1);
}

static void note_window(reading *next, const uint8_t *bytes, size_t length) {
    bool wide = length >= 4;
    int from = wide ? (bytes[0] | bytes[1] << 8) & 0x3ff : 0;
    int to = wide ? (bytes[2] | bytes[3] << 8) & 0x3ff : 0;
    if (next->op == EPD_OP_WINDOW_Y && wide)
        next->rows = distance(from, to);
    else if (next->op == EPD_OP_WINDOW_X && length >= 2)
        next->columns = wide ? distance(from / 8, to / 8) : distance(bytes[0], bytes[1]);
}

static void offer_parameters(search *state, const family_command *command, const reading *sent,
                             size_t start) {
    enum { MOST_UNKNOWN = 4, MOST_EXTRA = 2 };
    size_t most =
        command->lengths ? 31 - (size_t)__builtin_clz(command->lengths) + MOST_EXTRA : MOST_UNKNOWN;
    most = epd_op_reads(command->op) ? MOST_PARAMETERS : most;
    for (size_t length = 0; length <= most && length <= MOST_PARAMETERS; length++) {
        if (start + length > state->count)
            return;
        reading next = *sent;
        next.cost += length_cost(command, length) +
                     parameters_cost(command, state->bytes + start, length) +
                     next_code_cost(state, start + length, next.op);
        note_window(&next, state->bytes + start, length);
        reading *held = &state->ahead[(start + length) % AHEAD];
        if (next.cost < held->cost)
            *held = next;
    }
}

static uint32_t add_node(search *state, size_t position, uint32_t previous) {
    state->tree =
        grow(state->tree, &state->node_capacity, state->node_count + 1, sizeof(tree_node));
    state->tree[state->node_count] = (tree_node){(uint32_t)position, previous};
    return (uint32_t)state->node_count++;
}

static bool takes_bulk(epd_op op) {
    return epd_op_writes_ram(op) || op == EPD_OP_WRITE_LUT || op == EPD_OP_READ_LUT ||
           op == EPD_OP_READ_RAM;
}

static void take_byte(search *state, size_t position, int hint) {
    /* Enough for a usual command to follow a write that overran its window and ended anywhere. */
    enum { WORTH_TRYING = ENDS_ANYWHERE + OVERRUNS + 5 };
    uint8_t code = state->bytes[position];
    const family_command *command = &state->family->commands[code];
    int64_t cheapest_run;
    reading sent = best_arrival(state, position, &cheapest_run);
    if (command->op != EPD_OP_UNKNOWN)
        drop_hopeless_runs(state, position, sent.cost < cheapest_run ? sent.cost : cheapest_run);
    state->bulk_total += bulk_cost(position ? state->bytes[position - 1] : 0, code);
    if (sent.cost == NEVER)
        return;
    sent.cost -= hint;
    if (sent.cost - WORTH_TRYING > cheapest_run)
        return;
    sent.op = command->op;
    sent.last_command = add_node(state, position, sent.last_command);
    if (takes_bulk(command->op))
        open_bulk(state, sent, position + 1, state->bulk_total);
    else
        offer_parameters(state, command, &sent, position + 1);
}

/* Whether each number of bytes is one chip's plane on some built-in panel. */
static bool *list_plane_sizes(void) {
    bool *sizes = allocate(LARGEST_PLANE, sizeof *sizes);
    epd_panel_outline panel;
    for (size_t index = 0; index < epd_panel_count(); index++) {
        if (!epd_panel_outline_at(index, &panel) || panel.chips < 1)
            continue;
        size_t width = (size_t)(panel.width / panel.chips),
               size = (width + 7) / 8 * (size_t)panel.height;
        sizes[size < LARGEST_PLANE ? size : 0] = true;
    }
    return sizes;
}

static void start_search(search *state) {
    for (size_t index = 0; index < state->family->chip_count; index++) {
        const epd_chip *chip = &state->family->chips[index];
        size_t lut = epd_lut_size(chip->lut_layout), set = epd_waveform_set_size(chip);
        state->lut_sizes[lut] = state->lut_sizes[set] = true;
        state->settings_in[set] = (uint8_t)(set - lut);
    }
    for (size_t index = 1; index < AHEAD; index++)
        state->ahead[index].cost = NEVER;
    state->ahead[0].cost = next_code_cost(state, 0, EPD_OP_UNKNOWN);
    add_node(state, 0, NO_COMMAND);
    open_bulk(state, (reading){.cost = STARTS_MIDWAY}, 0, 0);
}

int64_t find_commands(const unsplit_words *words, uint8_t *marks) {
    chip_family family = *ssd16xx_family();
    for (size_t code = 0; words->one_chip && code < EPD_COMMAND_CODES; code++)
        if (family.commands[code].second_chip)
            family.commands[code] = (family_command){.op = EPD_OP_UNKNOWN};
    size_t count = words->count;
    search state = {.bytes = words->bytes, .count = count, .family = &family};
    state.plane_sizes = words->tries_planes ? list_plane_sizes() : NULL;
    start_search(&state);
    for (size_t position = 0; position < count; position++)
        take_byte(&state, position, words->hints[position]);
    int64_t cheapest_run;
    reading best = best_arrival(&state, count, &cheapest_run);

    /* Reading everything as data is itself a reading that starts midway. */
    int64_t saved = state.bulk_total + STARTS_MIDWAY - best.cost;
    memset(marks, 0, count);
    for (uint32_t node = best.last_command; node != NO_COMMAND; node = state.tree[node].previous)
        marks[state.tree[node].position] = 1;
    free(state.tree);
    free(state.plane_sizes);
    return saved;
}
