#include "lut/arrays/arrays.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lut/arrays/devicetree.h"
#include "support/fail.h"

enum { LOOK_BACK = 24, LOOK_AHEAD = 40, TABLE_NUMBERS = 12, QUOTED_LENGTH = 24, ROW_NUMBERS = 4 };

typedef struct {
    const token *first;
    evaluator state;
    source_array array;
} scan;

static void set_problem(source_array *array, const token *where, const char *problem) {
    array->problem_line = where->line;
    if (where->kind == TOKEN_END)
        snprintf(array->problem, sizeof array->problem, "the file ends inside the array");
    else
        snprintf(array->problem, sizeof array->problem, "'%.*s' %s",
                 where->length < QUOTED_LENGTH ? where->length : QUOTED_LENGTH, where->text,
                 problem);
}

static void set_name(source_array *array, const token *name) {
    snprintf(array->name, sizeof array->name, "%.*s", name->length, name->text);
}

/* The sizes that a C declaration gives as plain numbers; 0 where it does not. */
typedef struct {
    long rows, size;
} shape;

/* Steps back over "[...][...]". */
static const token *before_dimensions(const scan *job, const token *at, shape *declared) {
    const token *last = at;
    while (token_is(at, "]")) {
        while (at > job->first && last - at < LOOK_BACK && !token_is(at, "["))
            at--;
        if (at == job->first || !token_is(at, "["))
            return NULL;
        at--;
    }
    bool sized = token_is(last - 2, "[") && token_number(last - 1, &declared->size);
    if (!sized || (last - at != 3 && (last - at != 6 || !token_number(at + 2, &declared->rows))))
        *declared = (shape){0};
    return at;
}

/* The name in a line that starts `name: type = `, after any qualifiers; or NULL. */
static const token *name_before_type(const scan *job, const token *equals) {
    const token *at = equals;
    while (at > job->first && at[-1].line == equals->line && equals - at < LOOK_BACK)
        at--;
    while (token_is(at, "pub") || token_is(at, "const") || token_is(at, "static"))
        at += token_is(at + 1, "(") && equals - at > 4 ? 4 : 1;
    bool typed = at->kind == TOKEN_NAME && token_is(at + 1, ":") && !token_is(at, "else");
    return typed ? at : NULL;
}

/* The name in `"name": `, `name = `, `name: type = ` or `name[size] PROGMEM = `, or NULL. */
static const token *name_before(const scan *job, const token *start, shape *declared) {
    const token *first = job->first, *at = start;
    if (at - first < 2)
        return NULL;
    at--;
    if (token_is(at, ":"))
        return at[-1].kind == TOKEN_STRING || at[-1].kind == TOKEN_NAME ? at - 1 : NULL;
    bool assigned = token_is(at, "="), in_c = token_is(start, "{");
    if (!assigned && !in_c)
        return NULL;
    const token *name = assigned && !in_c ? name_before_type(job, at) : NULL;
    if (name)
        return name;
    name = at -= assigned;
    while (in_c && at > first && name - at < LOOK_BACK && at[-1].line == name->line &&
           (at->kind != TOKEN_SYMBOL || token_is_one_of(at, "()")))
        at--;
    if (token_is(at, "]"))
        name = before_dimensions(job, at, declared);
    else if (!assigned)
        return NULL;
    return name && name->kind == TOKEN_NAME ? name : NULL;
}

static bool starts_array(const scan *job, const token *at) {
    /* A call's arguments are not one list. */
    if (token_is(at, "(") && at > job->first && at[-1].kind == TOKEN_NAME &&
        !token_is(at - 1, "return"))
        return false;
    return token_is_one_of(at, "{[(") || at->kind == TOKEN_BYTES || token_is(at, "bytes") ||
           token_is(at, "bytearray");
}

/* Tells a table with a mistake in it from a block of code. */
static bool looks_like_table(const token *start) {
    int numbers = 0;
    for (const token *at = start + 1; at - start < LOOK_AHEAD && at->kind != TOKEN_END; at++) {
        if (token_is_one_of(at, "{}[]=:"))
            break;
        numbers += at->kind == TOKEN_NUMBER;
    }
    return numbers >= TABLE_NUMBERS;
}

static void begin_array(scan *job, const token *start, shape *declared) {
    source_array *array = &job->array;
    array->name[0] = array->problem[0] = '\0';
    array->line = start->line;
    array->is_alone = array->is_bare = false;
    array->register_count = 0;
    const token *name = name_before(job, start, declared);
    if (name) {
        set_name(array, name);
        array->line = name->line;
    }
}

/* C pads an array to the size that it declares, and each row of one that has rows. */
static void apply_shape(source_array *array, const token *start, shape declared) {
    value *contents = &array->contents;
    if (declared.rows && (int64_t)contents->count != (int64_t)declared.rows * declared.size)
        set_problem(array, start, "opens rows that are not all there; write out their zeros");
    while (!declared.rows && declared.size <= MAX_ITEMS && (long)contents->count < declared.size)
        value_append(contents, (item){start, 0, true});
}

/* Tries the expression at `*at` and moves on. True if `job->array` is now worth a visit. */
static bool read_array(scan *job, const token **at) {
    const token *start = (*at)++;
    value *contents = &job->array.contents;
    job->state.at = start;
    bool ok = evaluate(&job->state, contents);
    const token *end = job->state.at;
    if (ok && contents->holds_tables)
        return false;
    shape declared = {0};
    begin_array(job, start, &declared);
    if (ok) {
        *at = end > start ? end : *at;
        if (token_is(start, "{") && contents->count >= ARRAY_MIN_SIZE)
            apply_shape(&job->array, start, declared);
        job->array.is_alone = start == job->first && end->kind == TOKEN_END;
        return contents->count >= ARRAY_MIN_SIZE;
    }
    /* No part of a broken array may pass for a whole one, but a record may hold whole ones. */
    bool record = end->kind == TOKEN_STRING || token_is_one_of(end, ".:=");
    bool broken = looks_like_table(start) || start->kind == TOKEN_BYTES ||
                  (end - start > LOOK_AHEAD && !record);
    if (!broken)
        return false;
    *at = end > start ? end : *at;
    set_problem(&job->array, end, job->state.problem);
    return true;
}

static bool is_hex_word(const token *word) {
    return (word->kind == TOKEN_NUMBER || word->kind == TOKEN_NAME) && word->length <= 2 &&
           isxdigit((unsigned char)word->text[0]) &&
           isxdigit((unsigned char)word->text[word->length - 1]);
}

/* "0010:" before a row of a dump. */
static bool is_offset(const token *word) {
    return word->kind == TOKEN_NUMBER && token_is(word + 1, ":") && word[2].line == word->line &&
           word->length > 2 + 2 * (word->text[1] == 'x');
}

/* 16 for a hex dump, 10 where numbers are written as in C, and 0 where it could be either. */
static int base_of_bare_list(const token *start, const token *end) {
    bool pairs = true, hex_signs = false;
    for (const token *at = start; at < end; at++) {
        if (at->kind == TOKEN_SYMBOL || is_offset(at))
            continue;
        if (!is_hex_word(at))
            return 10;
        pairs &= at->length == 2;
        hex_signs |= strspn(at->text, "0123456789") < (size_t)at->length ||
                     (at->length == 2 && at->text[0] == '0');
    }
    return hex_signs ? 16 : pairs ? 0 : 10;
}

static bool starts_row(const token *at) {
    long number = 0;
    return at->kind == TOKEN_NUMBER || token_number(at, &number) ||
           (is_hex_word(at) && at->length == 2);
}

/* The token after the title that starts at `line`, which is `line` itself if it is a row. A title
 * is a line of words, or the words before the colon in "full: 80 60 ...". */
static const token *after_title(const token *line) {
    const token *at = line, *colon = NULL;
    int numbers = 0, words = 0;
    for (; at->kind != TOKEN_END && at->line == line->line; at++) {
        if (token_is_one_of(at, ":=") && (words || !starts_row(line))) {
            colon = at;
            numbers = 0;
        }
        numbers += starts_row(at);
        words += at->kind == TOKEN_NAME && !starts_row(at) && at->length > 2;
    }
    if (colon && numbers >= ROW_NUMBERS)
        return colon + 1;
    return !starts_row(line) || (words && numbers < ROW_NUMBERS) ? at : line;
}

static const token *next_line(const token *at) {
    for (uint32_t line = at->line; at->kind != TOKEN_END && at->line == line;)
        at++;
    return at;
}

static void name_by_title(source_array *array, const token *title, const token *end) {
    size_t used = 0;
    for (; title && title < end && used + 1 < sizeof array->name && !token_is_one_of(title, "(:=");
         title++)
        if (title->kind == TOKEN_NAME || title->kind == TOKEN_NUMBER)
            used += snprintf(array->name + used, sizeof array->name - used, "%s%.*s",
                             used ? "_" : "", title->length, title->text);
}

/* Numbers with no brackets around them, from `*next` to the next title, which it moves to. */
static bool read_bare_list(scan *job, const token **next) {
    const token *start = *next, *title = NULL;
    while (start->kind != TOKEN_END && after_title(start) != start) {
        title = start;
        start = after_title(start);
        if (start->kind != TOKEN_END && start->line == title->line)
            break;
    }
    const token *end = next_line(start);
    while (end->kind != TOKEN_END && (after_title(end) == end || end->kind == TOKEN_SYMBOL))
        end = next_line(end);
    source_array *array = &job->array;
    *array = (source_array){.line = start->line,
                            .is_alone = *next == job->first && end->kind == TOKEN_END,
                            .is_bare = true};
    if (!array->is_alone)
        name_by_title(array, title, start);
    *next = end;
    int base = base_of_bare_list(start, end);
    size_t strays = 0;
    for (const token *at = start; at < end; at++) {
        if (token_is_one_of(at, ",;:") || is_offset(at) ||
            (token_is_one_of(at, "}])") && at > start))
            continue;
        long number = base == 16 ? strtol(at->text, NULL, 16) : 0;
        bool ok = base == 16 ? is_hex_word(at) : token_number(at, &number);
        strays += !ok;
        if (!ok && !array->problem[0])
            set_problem(array, at, "is not a number");
        if (ok)
            value_append(&array->contents, (item){at, (int32_t)number, true});
    }
    if (base == 0)
        set_problem(array, start, "and the rest could be hex or decimal; put 0x before hex");
    return array->contents.count >= ARRAY_MIN_SIZE && strays < array->contents.count / 2;
}

bool arrays_find(const char *text, array_visitor *visit, void *context) {
    token *tokens = tokens_of(text);
    scan *job = allocate(1, sizeof *job);
    job->first = tokens;
    evaluator_init(&job->state, tokens);
    int count = 0;
    for (const token *at = tokens; at->kind != TOKEN_END && count <= ARRAY_LIMIT;) {
        const token *after = devicetree_read(tokens, at, &job->array);
        if (after) {
            at = after;
            if (++count <= ARRAY_LIMIT)
                visit(context, &job->array);
            continue;
        }
        if (!starts_array(job, at))
            at++;
        else if (read_array(job, &at) && ++count <= ARRAY_LIMIT)
            visit(context, &job->array);
    }
    for (const token *at = count ? NULL : tokens;
         at && at->kind != TOKEN_END && count <= ARRAY_LIMIT;)
        if (read_bare_list(job, &at) && ++count <= ARRAY_LIMIT)
            visit(context, &job->array);
    free(job);
    free(tokens);
    return count <= ARRAY_LIMIT;
}
