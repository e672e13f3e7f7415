/* C and Python source as tokens, leniently: only the tables of numbers in it matter. */
#ifndef SUPPORT_LITERALS_TOKENS_H
#define SUPPORT_LITERALS_TOKENS_H

#include "epdemu.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER, /* any word that starts with a digit */
    TOKEN_NAME,
    TOKEN_STRING, /* its text is what lies between the quotes */
    TOKEN_BYTES,  /* the same, for b"..." */
    TOKEN_DEFINE,
    TOKEN_CONDITIONAL, /* a whole #if, #else or #endif line */
    TOKEN_SYMBOL
} token_kind;

typedef struct {
    token_kind kind;
    uint32_t line;
    const char *text;
    int length;
} token;

/* The tokens of `text`, without comments, ending in TOKEN_END. The caller frees them. */
token *tokens_of(const char *text);

bool token_is(const token *word, const char *text); /* a name or symbol */
bool token_is_one_of(const token *word, const char *symbols);
bool token_equal(const token *a, const token *b);

/* Decimal, 0x, 0b, 0o and Arduino's B0101, with C's suffixes. Fails on a number such as 010, whose
 * base a reader could mistake. */
bool token_number(const token *word, long *value);

#endif
