#include "support/literals/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text_scan.h"

enum { MAX_DEPTH = 8, SHORTEST_LUT = 30, MAX_COUNT = 1 << 24 };

/* From the loosest to the tightest. C and Python agree on these. */
static const char *const operators[][4] = {
    {"|"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "//", "%"}};
enum { PRECEDENCES = sizeof operators / sizeof *operators };

static item *find_constant(evaluator *state, const token *name) {
    for (size_t i = 0; i < state->constant_count; i++)
        if (token_equal(state->constants[i].source, name))
            return &state->constants[i];
    return NULL;
}

static void define(evaluator *state, const token *name, const token *start) {
    value result;
    state->at = start;
    bool plain = start->line == name->line && !token_is_one_of(start, "[{") &&
                 start->kind != TOKEN_BYTES && evaluate(state, &result) && !result.is_list &&
                 result.items[0].known &&
                 (state->at->kind == TOKEN_END || token_is(state->at, ";") ||
                  (state->at->line > name->line && state->at[-1].line == name->line));
    int32_t parsed = plain ? result.items[0].number : 0;
    item *earlier = find_constant(state, name);
    if (earlier)
        earlier->known = earlier->known && plain && earlier->number == parsed;
    else if (state->constant_count < MAX_CONSTANTS)
        state->constants[state->constant_count++] = (item){name, parsed, plain};
}

static bool in_capitals(const token *name) {
    for (int i = 0; i < name->length; i++)
        if (islower((unsigned char)name->text[i]))
            return false;
    return name->kind == TOKEN_NAME;
}

/* As in "static const uint8_t name". */
static bool is_declared_constant(const token *first, const token *name) {
    for (const token *at = name; at > first && name - at < 3 && at->kind == TOKEN_NAME; at--)
        if (token_is(at - 1, "const") || token_is(at - 1, "constexpr"))
            return true;
    return false;
}

void evaluator_init(evaluator *state, const token *tokens) {
    *state = (evaluator){.at = tokens};
    for (const token *at = tokens; at->kind != TOKEN_END; at++) {
        if (at->kind == TOKEN_DEFINE && at[1].kind == TOKEN_NAME)
            define(state, at + 1, at + 2);
        else if (token_is(at + 1, "=") && (in_capitals(at) || is_declared_constant(tokens, at)))
            define(state, at, at + 2);
    }
    state->at = tokens;
    state->problem = NULL;
}

static bool refuse(evaluator *state, const char *problem) {
    state->problem = problem;
    return false;
}

static void clear(value *result, bool is_list) {
    result->is_list = is_list;
    result->holds_tables = false;
    result->count = 0;
}

void value_append(value *list, item element) {
    if (list->count < MAX_ITEMS)
        list->items[list->count] = element;
    list->count++;
}

static void extend(value *list, const value *more, size_t count, size_t times) {
    uint64_t total = list->count + (uint64_t)count * times;
    for (size_t i = 0; list->count < total && list->count < MAX_ITEMS; i++)
        value_append(list, more->items[i % count]);
    list->count = total < MAX_COUNT ? total : MAX_COUNT;
}

static bool read_bytes(evaluator *state, value *result) {
    clear(result, true);
    for (; state->at->kind == TOKEN_BYTES; state->at++) {
        const char *at = state->at->text, *end = at + state->at->length;
        while (at < end) {
            if (at[0] == '\\' && at[1] == '\n') {
                at += 2;
                continue;
            }
            uint8_t byte = 0;
            at = scan_string_byte(at, &byte);
            if (!at)
                return refuse(state, "has a broken escape");
            value_append(result, (item){state->at, byte, true});
        }
    }
    return true;
}

static bool read_hex_string(evaluator *state, value *result) {
    clear(result, true);
    for (state->at += 4; state->at->kind == TOKEN_STRING; state->at++) {
        const char *text = state->at->text;
        for (int i = 0; i < state->at->length; i++) {
            if (isspace((unsigned char)text[i]))
                continue;
            if (!isxdigit((unsigned char)text[i]) || !isxdigit((unsigned char)text[i + 1]))
                return refuse(state, "is not pairs of hex digits");
            char pair[] = {text[i], text[i + 1], 0};
            value_append(result, (item){state->at, (int32_t)strtol(pair, NULL, 16), true});
            i++;
        }
    }
    if (!token_is(state->at, ")"))
        return refuse(state, "stands where the bracket should close");
    state->at++;
    return true;
}

static bool read_brackets(evaluator *state, value *result) {
    const char *closer = token_is(state->at, "{") ? "}" : token_is(state->at, "[") ? "]" : ")";
    clear(result, *closer != ')');
    size_t tables = 0, table_size = 0;
    for (state->at++;;) {
        /* In Python's brackets, such a line is only a comment. */
        while (*closer != '}' && state->at->kind == TOKEN_CONDITIONAL)
            state->at++;
        if (token_is(state->at, closer))
            break;
        value element;
        if (!evaluate(state, &element))
            return false;
        if (element.count >= SHORTEST_LUT && (!tables++ || element.count != table_size)) {
            table_size = element.count;
            tables = 1;
        }
        extend(result, &element, element.count, 1);
        result->is_list |= element.is_list || token_is(state->at, ",");
        if (token_is(state->at, ","))
            state->at++;
        else if (!token_is(state->at, closer) && state->at->kind != TOKEN_CONDITIONAL)
            return refuse(state, "stands where a comma or the closing bracket should");
    }
    state->at++;
    result->is_list |= result->count != 1;
    result->holds_tables = tables > 1 || (tables && result->count > MAX_ITEMS / 2);
    return true;
}

/* Skips casts such as (uint8_t) and (unsigned char). True if one of them keeps only a byte. */
static bool skip_casts(evaluator *state) {
    bool to_byte = false;
    while (token_is(state->at, "(")) {
        const token *end = state->at + 1;
        while (end->kind == TOKEN_NAME &&
               word_is(end->text, end->length,
                       "uint8_t uint16_t uint32_t u8 u16 byte char int unsigned UBYTE UWORD"))
            end++;
        if (end == state->at + 1 || !token_is(end, ")"))
            break;
        to_byte |= word_is(end[-1].text, end[-1].length, "uint8_t u8 byte char UBYTE");
        state->at = end + 1;
    }
    return to_byte;
}

static bool read_operand(evaluator *state, value *result) {
    /* MicroPython's const(5) is 5. */
    state->at += token_is(state->at, "const") && token_is(state->at + 1, "(");
    const token *at = state->at;
    bool bytes = token_is(at, "bytes") || token_is(at, "bytearray");
    if (bytes && token_is(at + 1, ".") && token_is(at + 2, "fromhex") && token_is(at + 3, "("))
        return read_hex_string(state, result);
    if (bytes && token_is(at + 1, "(")) {
        state->at++;
        return read_brackets(state, result) &&
               (result->is_list || refuse(state, "follows a call that holds no list"));
    }
    if (token_is_one_of(at, "{[("))
        return read_brackets(state, result);
    if (at->kind == TOKEN_BYTES)
        return read_bytes(state, result);
    if (at->kind == TOKEN_CONDITIONAL)
        return refuse(state, "makes the bytes depend on the build; keep only those you want");

    long number = 0;
    item element = {at, 0, token_number(at, &number)};
    element.number = (int32_t)number;
    if (!element.known && at->kind == TOKEN_NUMBER && number > 7 && isdigit(at->text[1]))
        return refuse(state, "could be octal, decimal or hex; write it with 0x");
    if (!element.known && at->kind != TOKEN_NAME)
        return refuse(state, "is not a number");
    const item *constant = element.known ? NULL : find_constant(state, at);
    if (constant)
        element = (item){at, constant->number, constant->known};
    clear(result, false);
    value_append(result, element);
    state->at++;
    return true;
}

static int64_t calculate(char symbol, int64_t a, int64_t b) {
    switch (symbol) {
    case '|':
        return a | b;
    case '&':
        return a & b;
    case '<':
        return b < 0 || b > 31 ? INT64_MAX : a * ((int64_t)1 << b);
    case '>':
        return b < 0 || b > 31 ? INT64_MAX : a >> b;
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '/':
        return a < 0 || b <= 0 ? INT64_MAX : a / b; /* C and Python round negatives differently */
    case '%':
        return a < 0 || b <= 0 ? INT64_MAX : a % b;
    default:
        return a * b;
    }
}

static bool combine(evaluator *state, const token *operation, value *left, const value *right) {
    char symbol = *operation->text;
    if (left->is_list && right->is_list && symbol == '+') {
        extend(left, right, right->count, 1);
        left->holds_tables = false;
        return true;
    }
    if (left->is_list != right->is_list && symbol == '*') {
        item times = left->is_list ? right->items[0] : left->items[0];
        if (times.known && times.number >= 0) {
            const value pattern = left->is_list ? *left : *right;
            clear(left, true);
            extend(left, &pattern, pattern.count, times.number);
            return true;
        }
    } else if (!left->is_list && !right->is_list) {
        item *a = left->items;
        const item *b = right->items;
        if (!a->known || !b->known) {
            *a = a->known ? *b : *a;
            return true;
        }
        int64_t number = calculate(symbol, a->number, b->number);
        a->number = (int32_t)number;
        if (number == a->number)
            return true;
    }
    state->at = operation;
    return refuse(state, "cannot be worked out here");
}

static bool is_operator(const token *word, int precedence) {
    for (size_t i = 0; i < sizeof *operators / sizeof **operators && operators[precedence][i]; i++)
        if (token_is(word, operators[precedence][i]))
            return true;
    return false;
}

static bool read_chain(evaluator *state, int precedence, value *result) {
    if (precedence == PRECEDENCES) {
        bool to_byte = skip_casts(state), ok = read_operand(state, result);
        if (ok && to_byte && !result->is_list)
            result->items[0].number &= UINT8_MAX;
        return ok;
    }
    if (!read_chain(state, precedence + 1, result))
        return false;
    while (is_operator(state->at, precedence)) {
        const token *operation = state->at++;
        value right;
        if (!read_chain(state, precedence + 1, &right) ||
            !combine(state, operation, result, &right))
            return false;
    }
    return true;
}

bool evaluate(evaluator *state, value *result) {
    if (state->depth == MAX_DEPTH)
        return refuse(state, "is inside too many brackets");
    state->depth++;
    bool ok = read_chain(state, 0, result);
    state->depth--;
    return ok;
}
