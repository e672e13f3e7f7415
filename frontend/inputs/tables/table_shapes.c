#include "inputs/tables/table_shapes.h"

#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "traffic/family/family.h"

enum { HAS_DELAY = 0x80, LONG_DELAY = 255, LONG_DELAY_MS = 500, WAIT_MARK = 0xff, END_MARK = 0xfe };

typedef struct {
    const source_cell *at, *end;
    trace *traffic;
    epd_error *error;
} table_walk;

struct table_shape {
    const char *title;
    bool (*read_entry)(table_walk *walk, const table_shape *shape);
    enum { NO_COUNT, COUNT_AFTER_CODE, COUNT_OF_DATA_FIRST, COUNT_OF_ALL_FIRST } count;
    bool delay_flag;     /* bit 7 of the count says that a delay in ms follows the data */
    bool two_byte_count; /* high byte first */
    bool counts_entries; /* the table opens with their number */
};

static bool is_named(const source_cell *cell, const char *part) {
    size_t length = strlen(part);
    if (cell->source->kind != TOKEN_NAME)
        return false;
    for (size_t at = 0; at + length <= (size_t)cell->source->length; at++)
        if (strncasecmp(cell->source->text + at, part, length) == 0)
            return true;
    return false;
}

static bool names_pause(const source_cell *cell) {
    return is_named(cell, "delay") || is_named(cell, "dly") || is_named(cell, "wait") ||
           is_named(cell, "busy");
}

static bool add_step(table_walk *walk, trace_step step, const source_cell *cell, uint8_t byte) {
    step.line = cell->source->line;
    step.time = TRACE_FOLLOWS;
    return trace_add(walk->traffic, step, &byte, walk->error);
}

static bool is_byte(const source_cell *cell) {
    return cell->kind == CELL_NUMBER && cell->number >= 0 && cell->number <= UINT8_MAX;
}

static bool add_word(table_walk *walk, step_kind kind, const source_cell *cell) {
    trace_step step = {.kind = kind, .span = TRACE_DEFAULT_WORD_TIME, .count = 1};
    return is_byte(cell) && add_step(walk, step, cell, (uint8_t)cell->number);
}

static bool add_delay(table_walk *walk, const source_cell *cell, int32_t ms) {
    return cell->kind == CELL_NUMBER && ms >= 0 &&
           add_step(walk, (trace_step){.kind = STEP_DELAY, .span = (epd_time)ms * EPD_MS}, cell, 0);
}

/* The next cell that is no bracket, or NULL. */
static const source_cell *take(table_walk *walk) {
    while (walk->at < walk->end && walk->at->kind == CELL_LIST)
        walk->at++;
    return walk->at < walk->end ? walk->at++ : NULL;
}

/* An end mark is followed by nothing but padding. */
static bool ends_table(table_walk *walk, const source_cell *cell) {
    if (cell->kind == CELL_NUMBER ? cell->number != 0 && cell->number < END_MARK
                                  : !is_named(cell, "end") && !is_named(cell, "eot"))
        return false;
    table_walk rest = *walk;
    for (const source_cell *next; (next = take(&rest));)
        if (next->kind != CELL_NUMBER || (next->number != 0 && next->number != UINT8_MAX))
            return false;
    walk->at = walk->end;
    return true;
}

static bool take_data(table_walk *walk, int32_t count) {
    for (const source_cell *cell; count > 0; count--)
        if (!(cell = take(walk)) || !add_word(walk, STEP_DATA, cell))
            return false;
    return true;
}

/* Adafruit_EPD, Adafruit_GFX and CircuitPython. To the first, "0xFF, ms" is a wait and a delay. */
static bool read_code_first(table_walk *walk, const table_shape *shape) {
    const source_cell *code = take(walk);
    if (!code || ends_table(walk, code))
        return true;
    const source_cell *count = take(walk), *low = shape->two_byte_count ? take(walk) : count;
    if (!count || !low || count->kind != CELL_NUMBER || count->number < 0 || low->number < 0 ||
        (shape->two_byte_count && !(is_byte(count) && is_byte(low))))
        return false;
    if (code->kind == CELL_NUMBER ? code->number == WAIT_MARK : names_pause(code))
        return add_delay(walk, count, count->number);
    bool delays = shape->delay_flag && count->number & HAS_DELAY;
    int32_t size = count->number - (delays ? HAS_DELAY : 0);
    if (!add_word(walk, STEP_COMMAND, code) ||
        !take_data(walk, shape->two_byte_count ? size * 256 + low->number : size))
        return false;
    const source_cell *ms = delays ? take(walk) : NULL;
    return !delays ||
           (ms && add_delay(walk, ms, ms->number == LONG_DELAY ? LONG_DELAY_MS : ms->number));
}

/* bb_epaper and its like, where a count of 0xFF is a wait. */
static bool read_count_first(table_walk *walk, const table_shape *shape) {
    const source_cell *count = take(walk);
    if (!count || ends_table(walk, count) || names_pause(count) || count->number == WAIT_MARK)
        return true;
    if (is_named(count, "reset")) {
        trace_step low = {.kind = STEP_PIN, .pin = EPD_PIN_RES}, high = low;
        high.level = true;
        return add_step(walk, low, count, 0) &&
               add_step(walk, (trace_step){.kind = STEP_DELAY, .span = 10 * EPD_MS}, count, 0) &&
               add_step(walk, high, count, 0);
    }
    const source_cell *code = take(walk);
    int32_t own = shape->count == COUNT_OF_ALL_FIRST;
    return code && count->kind == CELL_NUMBER && count->number >= own &&
           add_word(walk, STEP_COMMAND, code) && take_data(walk, count->number - own);
}

/* Splits off the cells of the next row, if the next element is one. */
static bool take_row(table_walk *walk, table_walk *row, const source_cell **head) {
    *head = walk->at++;
    *row = *walk;
    while (walk->at < walk->end && walk->at->depth > 0)
        walk->at++;
    row->end = walk->at;
    return (*head)->kind == CELL_LIST || (*head)->kind == CELL_MACRO;
}

/* {0x01, {0x27, 0x01, 0x00}, 3} and its orders. C pads the inner list, and a delay may come last.
 */
static bool read_record(table_walk *row, const table_shape *shape) {
    const source_cell *numbers[3] = {0}, *first = NULL;
    size_t held = 0;
    int32_t listed = 0;
    for (const source_cell *cell = row->at; cell < row->end; cell++) {
        if (cell->depth > 1 && listed++ == 0)
            first = cell;
        else if (cell->depth == 1 && cell->kind != CELL_LIST && held < 3)
            numbers[held++] = cell;
    }
    bool counted = shape->count != NO_COUNT;
    if (held < 1U + counted || (counted && numbers[1]->kind != CELL_NUMBER))
        return false;
    int32_t count = counted ? numbers[1]->number : listed;
    if (counted && count == UINT8_MAX && listed < UINT8_MAX)
        return true; /* ESP-IDF's end mark */
    count -= counted && count > listed && count & HAS_DELAY ? HAS_DELAY : 0;
    if (count < 0 || (count > listed && count > EPD_REGISTER_SIZE) ||
        !add_word(row, STEP_COMMAND, numbers[0]))
        return false;
    const source_cell zero = {.kind = CELL_NUMBER, .source = numbers[0]->source};
    for (int32_t index = 0; index < count || index < listed; index++)
        if (index < count ? !add_word(row, STEP_DATA, index < listed ? first + index : &zero)
                          : first[index].number != 0)
            return false;
    const source_cell *ms = numbers[1 + counted];
    return !counted || !ms || ms->number == 0 || add_delay(row, ms, ms->number);
}

static bool read_row(table_walk *walk, const table_shape *shape) {
    table_walk row;
    const source_cell *head;
    if (!take_row(walk, &row, &head))
        return names_pause(head) || ends_table(walk, head);
    if (row.at == row.end)
        return true;
    if (head->kind == CELL_MACRO && names_pause(head))
        return add_delay(walk, row.at, row.at->number);
    for (const source_cell *cell = row.at; cell < row.end; cell++)
        if (cell->kind == CELL_LIST)
            return read_record(&row, shape);
    if (walk->at == walk->end && ends_table(&(table_walk){row.at + 1, row.end, NULL, NULL}, row.at))
        return true;
    if (shape->count != NO_COUNT)
        return (shape->count == COUNT_AFTER_CODE ? read_code_first : read_count_first)(&row,
                                                                                       shape) &&
               (row.at == row.end || ends_table(&row, row.at));
    /* U8g2's U8X8_A(x) is one more argument of the command before. */
    bool is_data = head->kind == CELL_MACRO && !is_named(head, "cmd") &&
                   (is_named(head, "U8X8_A") || is_named(head, "U8X8_D") || is_named(head, "dat"));
    return (is_data || add_word(&row, STEP_COMMAND, row.at++)) &&
           take_data(&row, (int32_t)(row.end - row.at));
}

static bool read_line(table_walk *walk, const table_shape *shape) {
    (void)shape;
    const source_cell *code = take(walk), *end = walk->at;
    if (!code || ends_table(walk, code))
        return true;
    while (end < walk->end && end->source->line == code->source->line)
        end++;
    return add_word(walk, STEP_COMMAND, code) && take_data(walk, (int32_t)(end - walk->at));
}

/* Where several fit equally, the first is taken. */
static const table_shape shapes[] = {
    {"a row for each command, with its count", read_row, .count = COUNT_AFTER_CODE},
    {"a row for each command, after its count", read_row, .count = COUNT_OF_ALL_FIRST},
    {"a row for each command, after its count", read_row, .count = COUNT_OF_DATA_FIRST},
    {"a row for each command", read_row, .count = NO_COUNT},
    {"command, count, data", read_code_first, .count = COUNT_AFTER_CODE},
    {"command, count, data, and a delay if the count has bit 7 set", read_code_first,
     .count = COUNT_AFTER_CODE, .delay_flag = true},
    {"command, count in two bytes, data, and a delay if the count has its top bit set",
     read_code_first, .count = COUNT_AFTER_CODE, .delay_flag = true, .two_byte_count = true},
    {"the number of commands, and then command, count, data", read_code_first,
     .count = COUNT_AFTER_CODE, .delay_flag = true, .counts_entries = true},
    {"count with the command, command, data", read_count_first, .count = COUNT_OF_ALL_FIRST},
    {"count, command, data", read_count_first, .count = COUNT_OF_DATA_FIRST},
    {"a line for each command", read_line, .count = NO_COUNT},
};

const char *table_shape_title(const table_shape *shape) {
    return shape->title;
}

bool table_add_steps(const source_table *table, const table_shape *shape, trace *traffic,
                     epd_error *error) {
    table_walk walk = {table->cells, table->cells + table->count, traffic, error};
    const source_cell *stated = shape->counts_entries ? take(&walk) : NULL;
    int64_t entries = 0;
    for (; walk.at < walk.end; entries++)
        if (!shape->read_entry(&walk, shape))
            return false;
    return !shape->counts_entries || (stated && stated->number == entries);
}

const table_shape *table_best_shape(const source_table *table, int64_t *commands) {
    const table_shape *best = NULL;
    int64_t most = 0;
    for (const table_shape *shape = shapes; shape < shapes + sizeof shapes / sizeof *shapes;
         shape++) {
        trace probe;
        trace_init(&probe, table->name);
        bool whole = table_add_steps(table, shape, &probe, NULL);
        family_score score = family_score_of(&probe);
        trace_free(&probe);
        int64_t misfits = score.commands - score.fitting, merit = score.fitting - 2 * misfits;
        /* Another family's table is read too, so that it is refused by name. */
        bool is_foreign = shape->read_entry != read_line &&
                          family_verdict(&score) == FAMILY_ULTRACHIP &&
                          __builtin_popcount(score.ultrachip_signs) >= 3;
        if (is_foreign)
            merit = 1;
        else if (shape->read_entry == read_line && score.commands > 1 && score.marks < 3)
            continue;
        if (whole && merit > most) {
            best = shape;
            most = merit;
            *commands = is_foreign ? LEAST_TABLE_COMMANDS : score.commands;
        }
    }
    return best;
}
