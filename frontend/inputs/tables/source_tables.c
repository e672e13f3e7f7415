#include "inputs/tables/source_tables.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/literals/expression.h"
#include "support/text_scan.h"

enum { DEEPEST = 6, MOST_CELLS = 1 << 21, MOST_TABLES = 1000, LOOK_BACK = 24 };

typedef struct {
    evaluator constants;
    value scalar;
    const token *at;
    source_tables found;
    source_table table; /* that is being read */
    size_t row, cells_left;
    int nesting; /* of the parser's own calls */
} table_parser;

static bool add_cell(table_parser *parser, source_cell cell) {
    source_table *table = &parser->table;
    if (parser->cells_left == 0)
        return false;
    parser->cells_left--;
    table->cells = grow(table->cells, &table->capacity, table->count + 1, sizeof cell);
    cell.row = parser->row;
    table->cells[table->count++] = cell;
    return true;
}

static bool add(table_parser *parser, source_cell_kind kind, int32_t number, int depth,
                const token *source) {
    return add_cell(parser, (source_cell){kind, number, depth, 0, source});
}

static bool is_string(const token *at) {
    return at->kind == TOKEN_BYTES || at->kind == TOKEN_STRING;
}

static bool read_strings(table_parser *parser, int depth) {
    for (; is_string(parser->at); parser->at++) {
        const char *text = parser->at->text, *end = text + parser->at->length;
        for (uint8_t byte; text < end;) {
            text = scan_string_byte(text, &byte);
            if (!text || !add(parser, CELL_NUMBER, byte, depth, parser->at))
                return false;
        }
    }
    return true;
}

static bool read_element(table_parser *parser, int depth);

/* Elements up to `closer`, or with NULL to the end of the text. */
static bool read_elements(table_parser *parser, const char *closer, int depth) {
    while (closer ? !token_is(parser->at, closer) : parser->at->kind != TOKEN_END) {
        if (!read_element(parser, depth))
            return false;
        parser->row += depth == 0;
        if (token_is(parser->at, ","))
            parser->at++;
        else if (closer ? !token_is(parser->at, closer) : parser->at->line == parser->at[-1].line)
            return !closer && parser->at->kind == TOKEN_END;
    }
    parser->at += closer != NULL;
    return true;
}

static const source_table *table_named(const table_parser *parser, const token *name) {
    for (size_t index = parser->found.count; name->kind == TOKEN_NAME && index-- > 0;)
        if (token_is(name, parser->found.items[index].name))
            return &parser->found.items[index];
    return NULL;
}

static bool is_bytes_call(const token *at) {
    return (token_is(at, "bytes") || token_is(at, "bytearray")) && token_is(at + 1, "(");
}

/* Whether the parentheses at `at` hold a list: a tuple, or strings that are joined. */
static bool holds_list(const table_parser *parser, const token *at) {
    enum { LOOK_AHEAD = 64 };
    int depth = 0;
    for (const token *next = at; next->kind != TOKEN_END && next - at < LOOK_AHEAD; next++) {
        depth += token_is(next, "(") - token_is(next, ")");
        if (depth == 0)
            return next == at + 1;
        if (token_is_one_of(next, ",[{") || is_string(next) || table_named(parser, next))
            return true;
    }
    return false;
}

static bool starts_list(const table_parser *parser, const token *at) {
    return token_is_one_of(at, "{[") || is_string(at) || is_bytes_call(at) ||
           (token_is(at, "(") && holds_list(parser, at)) || table_named(parser, at);
}

static bool read_list(table_parser *parser, int depth);

/* One list, whose elements get `depth`. Brackets around a single list add no depth. */
static bool read_list_operand(table_parser *parser, int depth) {
    const source_table *named = table_named(parser, parser->at);
    if (named) {
        parser->at++;
        for (size_t index = 0; index < named->count; index++) {
            source_cell cell = named->cells[index];
            cell.depth += depth;
            if (!add_cell(parser, cell))
                return false;
        }
        return true;
    }
    if (is_string(parser->at))
        return read_strings(parser, depth);
    bool is_call = is_bytes_call(parser->at);
    const token *opener = parser->at + is_call;
    if (!token_is_one_of(opener, "{[("))
        return false;
    parser->at = opener + 1;
    if (token_is(opener, "(") && (is_call || is_string(parser->at))) {
        size_t count = parser->table.count;
        if (read_list(parser, depth) && token_is(parser->at, ")"))
            return parser->at++, true;
        parser->table.count = count;
        parser->at = opener + 1;
    }
    return read_elements(parser,
                         token_is(opener, "{")   ? "}"
                         : token_is(opener, "[") ? "]"
                                                 : ")",
                         depth);
}

static bool repeat_cells(table_parser *parser, size_t first) {
    long times = 0;
    size_t count = parser->table.count - first;
    if (!token_number(parser->at + 1, &times))
        return false;
    parser->at += 2;
    parser->table.count -= times == 0 ? count : 0;
    for (; count > 0 && times > 1; times--)
        for (size_t index = 0; index < count; index++)
            if (!add_cell(parser, parser->table.cells[first + index]))
                return false;
    return true;
}

/* Lists joined by + and repeated by *, as Python has them. */
static bool read_list(table_parser *parser, int depth) {
    bool ok = parser->nesting++ < DEEPEST;
    for (bool more = true; ok && more; parser->at += more) {
        size_t first = parser->table.count;
        ok = read_list_operand(parser, depth) &&
             (!token_is(parser->at, "*") || repeat_cells(parser, first));
        more = ok && token_is(parser->at, "+");
    }
    parser->nesting--;
    return ok;
}

/* Skips ".data =", "data:", "&" and a cast such as "(const uint8_t[])". */
static const token *after_decoration(const token *at) {
    const token *name = at + token_is(at, ".");
    if (name->kind == TOKEN_NAME && token_is_one_of(name + 1, "=:"))
        at = name + 2;
    at += token_is(at, "&");
    if (!token_is(at, "(") || at[1].kind != TOKEN_NAME)
        return at;
    const token *end = at + 1;
    while (end->kind == TOKEN_NAME || token_is_one_of(end, "[]*"))
        end++;
    return token_is(end, ")") && token_is_one_of(end - 1, "]*") ? end + 1 : at;
}

static bool read_element(table_parser *parser, int depth) {
    const token *at = parser->at = after_decoration(parser->at);
    if (token_is(at, "None") || token_is(at, "NULL") || token_is(at, "nullptr"))
        return add(parser, CELL_LIST, 0, depth, parser->at++);
    if (starts_list(parser, at))
        return add(parser, CELL_LIST, 0, depth, at) && read_list(parser, depth + 1);
    if (at->kind == TOKEN_NAME && token_is(at + 1, "(") && !token_is(at, "const")) {
        parser->at++;
        return add(parser, token_is(at, "sizeof") ? CELL_NAME : CELL_MACRO, 0, depth, at) &&
               read_list(parser, token_is(at, "sizeof") ? 2 * DEEPEST : depth + 1);
    }
    parser->constants.at = at;
    if (!evaluate(&parser->constants, &parser->scalar) || parser->scalar.is_list)
        return false;
    parser->at = parser->constants.at;
    item number = parser->scalar.items[0];
    return add(parser, number.known ? CELL_NUMBER : CELL_NAME, number.number, depth, number.source);
}

/* The name in "name = ", "name: type = " or "type name[size] PROGMEM = ". */
static const token *name_before(const token *first, const token *equals) {
    const token *at = equals, *name = NULL;
    while (at > first && equals - at < LOOK_BACK && at[-1].line == equals[-1].line)
        at--;
    for (; at < equals && !(name && token_is_one_of(at, "[:")); at++)
        name = at->kind == TOKEN_NAME ? at : name;
    return name;
}

/* What sizeof() named is no part of the table. */
static void drop_sizeof_contents(source_table *table) {
    size_t kept = 0;
    for (size_t index = 0; index < table->count; index++)
        if (table->cells[index].depth < 2 * DEEPEST)
            table->cells[kept++] = table->cells[index];
    table->count = kept;
}

/* Reads the array at `start`, or with no name the whole text as its contents. */
static bool read_table(table_parser *parser, const token *name, const token *start) {
    source_table *table = &parser->table;
    *table = (source_table){.first_line = (name ? name : start)->line};
    parser->at = start;
    parser->row = 0;
    bool whole = read_list(parser, 0) && (name || parser->at->kind == TOKEN_END);
    if (!whole && !name) {
        table->count = parser->row = 0;
        parser->at = start;
        whole = read_elements(parser, NULL, 0);
    }
    drop_sizeof_contents(table);
    if (!whole || table->count == 0) {
        free(table->cells);
        return false;
    }
    table->last_line = parser->at[-1].line;
    if (name)
        snprintf(table->name, sizeof table->name, "%.*s", name->length, name->text);
    source_tables *found = &parser->found;
    found->items = grow(found->items, &found->capacity, found->count + 1, sizeof *table);
    found->items[found->count++] = *table;
    return true;
}

source_tables source_tables_find(const char *text) {
    table_parser *parser = allocate(1, sizeof *parser);
    const token *first = parser->found.tokens = tokens_of(text);
    parser->found.items = grow(NULL, &parser->found.capacity, 1, sizeof(source_table));
    parser->cells_left = MOST_CELLS;
    evaluator_init(&parser->constants, first);
    bool assigns = first->kind == TOKEN_NAME && token_is_one_of(first + 1, "=:");
    const token *at = !assigns && read_table(parser, NULL, first) ? parser->at : first;
    while (at->kind != TOKEN_END && parser->found.count < MOST_TABLES) {
        /* C++ may leave the "=" out, as in "uint8_t init[] {". */
        bool is_braced = at > first && token_is(at, "{") && token_is(at - 1, "]");
        bool follows_name = is_braced || (at > first && token_is(at, "="));
        const token *name = follows_name ? name_before(first, at) : NULL;
        const token *start = is_braced ? at : at + 1 + (name && token_is(at + 1, "&"));
        bool is_array = name && start->kind != TOKEN_STRING && !table_named(parser, start) &&
                        starts_list(parser, start);
        at = is_array && read_table(parser, name, start) ? parser->at : at + 1;
    }
    source_tables found = parser->found;
    free(parser);
    return found;
}

void source_tables_free(source_tables *tables) {
    for (size_t index = 0; index < tables->count; index++)
        free(tables->items[index].cells);
    free(tables->items);
    free(tables->tokens);
}
