#include "support/literals/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *word_end(const char *at) {
    while (isalnum((unsigned char)*at) || *at == '_')
        at++;
    return at;
}

static bool word_is(const char *at, const char *word) {
    return starts_with(at, word) && word_end(at) == at + strlen(word);
}

static bool is_conditional(const char *word) {
    static const char *const words[] = {"if", "ifdef", "ifndef", "elif", "else", "endif"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (word_is(word, words[i]))
            return true;
    return false;
}

/* There, // divides; anywhere else it starts a comment. */
static bool is_python(const char *text) {
    if (strstr(text, "#include") || strstr(text, ";\n"))
        return false;
    for (const char *line = text; *line; line += strcspn(line, "\n"), line += *line != '\0')
        if (starts_with(line, "import ") || starts_with(line, "def ") ||
            starts_with(line, "class "))
            return true;
    return false;
}

/* Past one blank or comment, or `at` itself. */
static const char *skip_blank(const char *at, bool in_python) {
    if (isspace((unsigned char)*at) || starts_with(at, "\\\n"))
        return at + 1;
    if (starts_with(at, "\u00a0")) /* text copied from a web page has these */
        return at + strlen("\u00a0");
    if ((starts_with(at, "//") && !in_python) ||
        (*at == '#' && !word_is(at + 1, "define") && !is_conditional(at + 1)))
        return strchrnul(at, '\n');
    if (!starts_with(at, "/*"))
        return at;
    for (at += 2; *at && !starts_with(at, "*/");)
        at++;
    return *at ? at + 2 : at;
}

/* A stray quote takes only the rest of its line. */
static const char *scan_string(const char *at, token *word) {
    size_t quotes = at[1] == *at && at[2] == *at ? 3 : 1;
    const char *end = word->text = at + quotes;
    while (*end && strncmp(end, at, quotes) != 0 && (quotes == 3 || *end != '\n'))
        end += *end == '\\' && end[1] ? 2 : 1;
    word->length = (int)(end - word->text);
    return *end == *at ? end + quotes : end;
}

static const char *scan_token(const char *at, token *word) {
    bool bytes = tolower((unsigned char)*at) == 'b' && (at[1] == '"' || at[1] == '\'');
    if (bytes || *at == '"' || *at == '\'') {
        word->kind = bytes ? TOKEN_BYTES : TOKEN_STRING;
        return scan_string(at + bytes, word);
    }
    const char *end = word_end(at);
    if (*at == '#') {
        word->kind = is_conditional(at + 1) ? TOKEN_CONDITIONAL : TOKEN_DEFINE;
        end = word->kind == TOKEN_DEFINE ? word_end(at + 1) : strchrnul(at, '\n');
    } else if (end > at) {
        word->kind = isdigit((unsigned char)*at) ? TOKEN_NUMBER : TOKEN_NAME;
    } else {
        word->kind = TOKEN_SYMBOL;
        end = at + (starts_with(at, "<<") || starts_with(at, ">>") || starts_with(at, "==") ||
                            starts_with(at, "//")
                        ? 2
                        : 1);
        while ((*end & 0xc0) == 0x80)
            end++;
    }
    word->text = at;
    word->length = (int)(end - at);
    return end;
}

token *tokens_of(const char *text) {
    token *tokens = NULL;
    size_t count = 0, capacity = 0;
    uint32_t line = 1;
    bool in_python = is_python(text);
    for (;;) {
        tokens = grow(tokens, &capacity, count + 1, sizeof *tokens);
        tokens[count] = (token){TOKEN_END, line, "", 0};
        if (!*text)
            return tokens;
        const char *next = skip_blank(text, in_python);
        if (next == text)
            next = scan_token(text, &tokens[count++]);
        for (; text < next; text++)
            line += *text == '\n';
    }
}

bool token_is(const token *word, const char *text) {
    return (word->kind == TOKEN_NAME || word->kind == TOKEN_SYMBOL) &&
           (size_t)word->length == strlen(text) && starts_with(word->text, text);
}

bool token_is_one_of(const token *word, const char *symbols) {
    return word->kind == TOKEN_SYMBOL && word->length == 1 && strchr(symbols, *word->text);
}

bool token_equal(const token *a, const token *b) {
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

bool token_number(const token *word, long *value) {
    char text[24] = "";
    size_t length = 0;
    bool arduino = word->kind == TOKEN_NAME && *word->text == 'B';
    if ((word->kind != TOKEN_NUMBER && !arduino) || word->length >= (int)sizeof text)
        return false;
    for (int i = 0; i < word->length; i++)
        if (word->text[i] != '_')
            text[length++] = (char)tolower((unsigned char)word->text[i]);

    int base = arduino || starts_with(text, "0b") ? 2
               : starts_with(text, "0x")          ? 16
               : starts_with(text, "0o")          ? 8
                                                  : 10;
    const char *digits = text + (arduino ? 1 : base == 10 ? 0 : 2);
    char *end = NULL;
    *value = strtol(digits, &end, base);
    if (end == digits || strspn(end, "ul") != strlen(end) || *value > INT32_MAX)
        return false;
    return !(base == 10 && *digits == '0' && *value > 7);
}
