/* Lexemes of preprocessed C++, as far as finding declarations needs them. */
#ifndef HOSTS_COMPILE_LEXER_H
#define HOSTS_COMPILE_LEXER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *text;
    size_t size; /* 0 at the end */
    bool is_name;
    bool in_sketch; /* the last line marker named an .ino or .pde file */
} lexeme;

typedef struct {
    const char *next; /* in text that ends in a zero */
    bool mid_line, in_sketch;
} lexer;

/* Punctuation comes a character at a time, but for "::" and "->". */
lexeme lexer_next(lexer *input);
bool lexeme_is(lexeme word, const char *text);

#endif
