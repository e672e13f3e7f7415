/* Constant expressions of C and Python whose value is a number or a list of them. */
#ifndef SUPPORT_LITERALS_EXPRESSION_H
#define SUPPORT_LITERALS_EXPRESSION_H

#include "support/literals/tokens.h"

enum { MAX_ITEMS = 512, MAX_CONSTANTS = 256 };

typedef struct {
    const token *source;
    int32_t number;
    bool known; /* false for a name that the file does not define */
} item;

typedef struct {
    bool is_list;
    bool holds_tables; /* a list of several lists, each long enough to be a LUT */
    size_t count;      /* of which the first MAX_ITEMS are kept */
    item items[MAX_ITEMS];
} value;

typedef struct {
    const token *at;
    int depth;
    const char *problem; /* with the token at `at`, after a failure */
    item constants[MAX_CONSTANTS];
    size_t constant_count;
} evaluator;

/* Learns the names that `tokens` gives one number: #define NAME (5 + 1), NAME = const(5), or
 * const int name = 5; each may use those before it. */
void evaluator_init(evaluator *state, const token *tokens);

/* Evaluates from `state->at` and moves it past the expression. Nested lists are flattened. */
bool evaluate(evaluator *state, value *result);

void value_append(value *list, item element);

#endif
