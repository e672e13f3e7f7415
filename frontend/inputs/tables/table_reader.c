#include "inputs/tables/table_reader.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/decoded/word_list.h"
#include "inputs/other_files.h"
#include "inputs/tables/table_shapes.h"
#include "support/fail.h"
#include "support/phrase_list.h"
#include "support/text.h"
#include "support/text_scan.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/family/transaction.h"

enum { LARGEST_SOURCE = 4 << 20, LEAST_MARKS_UNSPLIT = 4 };

typedef struct {
    char *text;
    source_tables tables;
} source_code;

/* A quick look, to spare logs and traces the tokenising. */
static bool may_hold_array(const source_file *source) {
    const char *text = source->text_head + strspn(source->text_head, " \t\n");
    if (source->size > LARGEST_SOURCE || text_ends_with(source->name, ".spi"))
        return false;
    if (*text && (strchr("{[(/0123456789", *text) || strncmp(text, "b\"", 2) == 0 ||
                  strncmp(text, "b'", 2) == 0 || strstr(text, "#include") || strstr(text, "] {") ||
                  strstr(text, "]{") || strstr(text, "import ")))
        return true;
    while ((text = strchr(text, '=')))
        if (text += 1 + strspn(text + 1, " \t\n"), *text && strchr("{[(&b", *text))
            return true;
    return false;
}

static source_code open_code(source_file *source) {
    size_t size = 0, capacity = 0;
    char *text = grow(NULL, &capacity, 1, 1);
    line_reader *lines = line_open(source);
    for (const char *line; size < LARGEST_SOURCE && (line = line_next(lines));) {
        text = grow(text, &capacity, size + strlen(line) + 2, 1);
        size = (size_t)(stpcpy(stpcpy(text + size, line), "\n") - text);
    }
    text[line_close(lines, NULL) ? size : 0] = '\0';
    return (source_code){text, source_tables_find(text)};
}

static void close_code(source_code *code) {
    source_tables_free(&code->tables);
    free(code->text);
}

static bool is_flat(const source_table *table) {
    for (size_t index = 0; index < table->count; index++) {
        const source_cell *cell = &table->cells[index];
        if (cell->kind != CELL_NUMBER || cell->number < 0 || cell->number > WIDEST_WORD)
            return false;
    }
    return true;
}

/* An array of the bus's words with no counts, as `xxd -i` makes of a recording. */
static bool add_plain_words(const source_table *table, trace *traffic, epd_error *error) {
    word_list list = {.name = traffic->name};
    bool ok = true;
    for (const source_cell *cell = table->cells; ok && cell < table->cells + table->count; cell++)
        ok = words_add(&list,
                       (listed_word){.line = cell->source->line,
                                     .value = {(uint16_t)cell->number, WORD_ABSENT}},
                       error);
    ok = ok && words_to_trace(&list, &(read_options){0}, traffic, error);
    words_free(&list);
    return ok;
}

static bool holds_plain_words(const source_table *table) {
    if (!*table->name || !is_flat(table))
        return false;
    trace probe;
    trace_init(&probe, table->name);
    bool holds = add_plain_words(table, &probe, NULL) && probe.step_count > 0 &&
                 probe.steps[0].kind == STEP_COMMAND &&
                 family_score_of(&probe).marks >= LEAST_MARKS_UNSPLIT;
    trace_free(&probe);
    return holds;
}

/* The table with the most commands, or else an array of plain words; or NULL. `names` receives
 * those of all the tables of commands. */
static const source_table *likeliest_table(const source_tables *tables, phrase_list *names) {
    size_t best = tables->count;
    int64_t most = LEAST_TABLE_COMMANDS - 1;
    for (size_t index = 0; index < tables->count; index++) {
        int64_t commands = 0;
        if (table_best_shape(&tables->items[index], &commands))
            phrase_add(names, "%s", tables->items[index].name);
        if (commands > most) {
            most = commands;
            best = index;
        }
    }
    for (size_t index = 0; best == tables->count && index < tables->count; index++)
        best = holds_plain_words(&tables->items[index]) ? index : best;
    return best < tables->count ? &tables->items[best] : NULL;
}

static bool recognises(source_file *source) {
    if (!may_hold_array(source))
        return false;
    source_code code = open_code(source);
    bool found = likeliest_table(&code.tables, &(phrase_list){0}) != NULL;
    close_code(&code);
    return found;
}

/* Fails with the likeliest reason why `table` is no table of commands. */
static bool refuse_table(const char *name, const source_table *table, epd_error *error) {
    for (const source_cell *cell = table->cells; cell < table->cells + table->count; cell++)
        if (cell->kind == CELL_NAME)
            return fail(error,
                        "%s:%u: '%.*s' is not defined in this file; put its definition above", name,
                        cell->source->line, cell->source->length < 60 ? cell->source->length : 60,
                        cell->source->text);
    return fail(error,
                "%s:%u: the array '%s' is no table of SSD16xx commands, such as {command, count, "
                "data, ...}; if it is one, check its counts. A LUT is opened by 'epdemu lut'",
                name, table->first_line, table->name);
}

static bool refuse_tables(const char *name, const source_tables *tables, epd_error *error) {
    const source_table *longest = tables->items;
    for (const source_table *table = tables->items; table < tables->items + tables->count;
         table++) {
        if (is_flat(table) && is_size_of_lut(table->count))
            return refuse_lut(name, table->first_line, table->count, error);
        longest = table->count > longest->count ? table : longest;
    }
    return tables->count ? refuse_table(name, longest, error)
                         : fail(error, "%s: it has no array of numbers", name);
}

static bool add_table(const source_table *table, trace *traffic, epd_error *error) {
    int64_t commands = 0;
    const table_shape *shape = table_best_shape(table, &commands);
    bool is_plain =
        commands < LEAST_TABLE_COMMANDS && traffic->step_count == 0 && holds_plain_words(table);
    if (!shape && !is_plain)
        return refuse_table(traffic->name, table, error);
    trace_note(traffic, "the table %s%sat lines %u-%u is read as: %s", table->name,
               *table->name ? " " : "", table->first_line, table->last_line,
               is_plain ? "words with no counts" : table_shape_title(shape));
    return is_plain ? add_plain_words(table, traffic, error)
                    : table_add_steps(table, shape, traffic, error);
}

static bool add_named(const source_tables *tables, const char *wanted, const char *names,
                      trace *traffic, epd_error *error) {
    for (size_t length; *wanted; wanted += length + (wanted[length] == ',')) {
        length = strcspn(wanted, ",");
        size_t index = 0;
        while (index < tables->count && !word_is(wanted, length, tables->items[index].name))
            index++;
        if (index == tables->count)
            return fail(error, "%s: --tag: there is no table '%.*s'; the tables are %s",
                        traffic->name, length < 60 ? (int)length : 60, wanted, names);
        if (!add_table(&tables->items[index], traffic, error))
            return false;
    }
    return true;
}

/* The code around the table then sends the picture. */
static bool displays_without_picture(const trace *traffic) {
    bool displays = false;
    for (transaction sent = {0}; transaction_next(traffic, &sent);) {
        epd_op op = family_op(sent.code);
        if (epd_op_writes_ram(op) || op == EPD_OP_FILL_BW)
            return false;
        if (op == EPD_OP_UPDATE_SEQUENCE && sent.count > 0)
            displays = sent.bytes[0] & EPD_SEQUENCE_DISPLAY;
        if (op == EPD_OP_ACTIVATE && displays)
            return true;
    }
    return false;
}

static bool read_tables(source_file *source, const read_options *options, trace *traffic,
                        epd_error *error) {
    if (source->size > LARGEST_SOURCE)
        return fail(error, "%s: tables are read from files of 4 MiB at most", source->name);
    source_code code = open_code(source);
    phrase_list names = {0};
    const source_table *best = likeliest_table(&code.tables, &names);
    bool ok = options->log_tag
                  ? add_named(&code.tables, options->log_tag, names.text, traffic, error)
              : best ? add_table(best, traffic, error)
                     : refuse_tables(source->name, &code.tables, error);
    if (ok && !options->log_tag && names.count > 1)
        trace_note(traffic, "the tables are %s; --tag NAME,... plays others, in that order",
                   names.text);
    close_code(&code);
    if (!ok)
        return false;
    trace_note(traffic, "what the code around the table sends, or changes in it, is left out");
    mark_reads(traffic);
    traffic->lost_words = displays_without_picture(traffic);
    traffic->untimed = traffic->reset_unknown = true;
    traffic->starts_late = begins_after_init(traffic);
    return true;
}

bool check_for_other_arrays(source_file *source, epd_error *error) {
    enum { LEAST_CELLS = 8 };
    if (!may_hold_array(source))
        return true;
    source_code code = open_code(source);
    bool has_array = false;
    for (size_t index = 0; index < code.tables.count; index++) {
        const source_table *table = &code.tables.items[index];
        has_array |= table->count >= LEAST_CELLS && (*table->name || is_size_of_lut(table->count));
    }
    bool ok = !has_array || refuse_tables(source->name, &code.tables, error);
    close_code(&code);
    return ok;
}

const input_reader table_reader = {
    .name = "table",
    .title = "table of commands in source code",
    .uses = USES_LOG_TAG,
    .recognises = recognises,
    .read = read_tables,
};
