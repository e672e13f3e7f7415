#include "hosts/compile/prototypes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/lexer.h"
#include "support/fail.h"

/* One declaration at file scope. */
typedef struct {
    lexer start;
    lexeme first;
    lexeme name;      /* the word before a parameter list, if there is one */
    const char *body; /* the first opening brace, or NULL */
    const char *end;
    bool has_initializer, is_operator;
    bool needs_no_prototype; /* a member, or it has default arguments, which cannot be repeated */
} declaration;

typedef struct {
    declaration definition;
    bool declared;
} function;

typedef struct {
    function *items; /* by name, then by place */
    size_t count, capacity;
    const char *first_definition;
} function_table;

static int nesting_change(lexeme word) {
    return word.size != 1 ? 0 : strchr("([{", *word.text) ? 1 : strchr(")]}", *word.text) ? -1 : 0;
}

static bool takes_operand(lexeme word) {
    return lexeme_is(word, "__attribute__") || lexeme_is(word, "decltype") ||
           lexeme_is(word, "alignas") || lexeme_is(word, "__typeof__") || lexeme_is(word, "typeof");
}

static bool defines_function(const declaration *item) {
    return item->body && !item->has_initializer && (item->name.size || item->is_operator);
}

/* Whether its closing brace is its end, with no semicolon to come. */
static bool ends_at_brace(const declaration *item, lexeme second) {
    return defines_function(item) || lexeme_is(item->first, "namespace") ||
           lexeme_is(second, "namespace") ||
           (lexeme_is(item->first, "extern") && *second.text == '"') ||
           lexeme_is(item->first, "{") || lexeme_is(item->first, ",");
}

/* Takes a lexeme that is outside all brackets and before the body. `recent` holds the two before.
 */
static void read_heading(declaration *item, lexeme word, const lexeme recent[2], int *angles) {
    if (lexeme_is(word, "{"))
        item->body = word.text;
    if (item->name.size || item->is_operator || item->has_initializer)
        return;
    item->is_operator = lexeme_is(word, "operator");
    *angles += lexeme_is(word, "<") - lexeme_is(word, ">");
    if (*angles > 0)
        return;
    item->has_initializer = lexeme_is(word, "=");
    if (lexeme_is(word, "(") && recent[0].is_name && !takes_operand(recent[0])) {
        item->name = recent[0];
        item->needs_no_prototype = !recent[1].size || lexeme_is(recent[1], "::") ||
                                   lexeme_is(recent[1], "~") || lexeme_is(item->first, ",");
    }
}

static bool next_declaration(lexer *input, declaration *item) {
    *item = (declaration){.start = *input};
    lexeme recent[2] = {{0}}, second = {.text = ""};
    int depth = 0, angles = 0;
    size_t count = 0;
    for (lexeme word; (word = lexer_next(input)).size; count++) {
        if (count < 2)
            *(count ? &second : &item->first) = word;
        if (!item->body && depth == 0)
            read_heading(item, word, recent, &angles);
        else if (!item->body && item->name.size && lexeme_is(word, "="))
            item->needs_no_prototype = true;
        depth += nesting_change(word);
        item->end = word.text + word.size;
        if (depth <= 0 &&
            (lexeme_is(word, ";") || (lexeme_is(word, "}") && ends_at_brace(item, second))))
            return true;
        recent[1] = recent[0];
        recent[0] = word;
    }
    return count > 0;
}

static int compare_names(lexeme a, lexeme b) {
    return a.size != b.size ? (a.size > b.size) - (a.size < b.size)
                            : memcmp(a.text, b.text, a.size);
}

static int compare_functions(const void *left, const void *right) {
    lexeme a = ((const function *)left)->definition.name;
    lexeme b = ((const function *)right)->definition.name;
    int order = compare_names(a, b);
    return order ? order : (a.text > b.text) - (a.text < b.text);
}

static function_table list_functions(const char *source) {
    function_table table = {0};
    lexer input = {.next = source};
    for (declaration item; next_declaration(&input, &item);) {
        if (!defines_function(&item) || !item.name.in_sketch || item.needs_no_prototype)
            continue;
        if (!table.count)
            table.first_definition = item.first.text;
        table.items = grow(table.items, &table.capacity, table.count + 1, sizeof *table.items);
        table.items[table.count++] = (function){item, false};
    }
    if (table.count)
        qsort(table.items, table.count, sizeof *table.items, compare_functions);
    return table;
}

/* On one line, without the line markers that macros from system headers leave in it. */
static void write_prototype(FILE *output, const declaration *item) {
    lexer input = item->start;
    const char *previous_end = item->first.text;
    for (lexeme word; (word = lexer_next(&input)).text < item->body;) {
        if (word.text != previous_end)
            fputc(' ', output);
        fwrite(word.text, 1, word.size, output);
        previous_end = word.text + word.size;
    }
    fputs("; ", output);
}

static void declare_overloads(FILE *output, function_table *table, lexeme name,
                              const declaration *user) {
    size_t low = 0, high = table->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (compare_names(table->items[middle].definition.name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < table->count && !table->items[low].declared; low++) {
        function *used = &table->items[low];
        if (compare_names(used->definition.name, name))
            break;
        used->declared = true;
        if (used->definition.first.text > user->first.text)
            write_prototype(output, &used->definition);
    }
}

static void declare_what_it_uses(FILE *output, function_table *table, const declaration *item) {
    /* A class's own members may share a function's name. */
    bool is_class = item->body && !defines_function(item) && !item->has_initializer &&
                    (lexeme_is(item->first, "class") || lexeme_is(item->first, "struct") ||
                     lexeme_is(item->first, "typedef") || lexeme_is(item->first, "enum"));
    lexer input = item->start;
    lexeme previous = {0};
    int braces = 0;
    for (lexeme word; (word = lexer_next(&input)).text < item->end; previous = word) {
        braces += lexeme_is(word, "{") - lexeme_is(word, "}");
        bool is_member = lexeme_is(previous, ".") || lexeme_is(previous, "->") ||
                         (is_class && braces < 2 && !lexeme_is(previous, "="));
        if (word.is_name && !is_member && word.text != item->name.text)
            declare_overloads(output, table, word, item);
    }
}

char *add_prototypes(const char *source) {
    function_table table = list_functions(source);
    char *result = NULL;
    size_t size = 0;
    FILE *output = open_memstream(&result, &size);
    const char *copied = source;
    lexer input = {.next = source};
    for (declaration item; output && table.count && next_declaration(&input, &item);) {
        if (!item.first.in_sketch && item.first.text < table.first_definition)
            continue;
        fwrite(copied, 1, (size_t)(item.first.text - copied), output);
        copied = item.first.text;
        declare_what_it_uses(output, &table, &item);
    }
    free(table.items);
    if (!output)
        return duplicate(source);
    fputs(copied, output);
    fclose(output);
    return result;
}
