#include "hosts/compile/lexer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_RAW_DELIMITER = 16 };

bool lexeme_is(lexeme word, const char *text) {
    return word.size == strlen(text) && !strncmp(word.text, text, word.size);
}

static bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_' || character == '$' ||
           (unsigned char)character >= 0x80;
}

/* A line marker is # LINE "FILE" FLAGS; other directives are pragmas. */
static void read_directive(lexer *input) {
    const char *line = input->next;
    size_t size = strcspn(line, "\n");
    input->next += size;
    const char *quote = memrchr(line, '"', size);
    if (quote && quote - line > 4 && line[1] == ' ' && isdigit((unsigned char)line[2]))
        input->in_sketch = !strncasecmp(quote - 4, ".ino", 4) || !strncasecmp(quote - 4, ".pde", 4);
}

static const char *after_quoted(const char *text) {
    char quote = *text++;
    for (; *text && *text != quote && *text != '\n'; text++)
        text += *text == '\\' && text[1];
    return text + (*text == quote);
}

/* `text` is at the quote of R"delimiter( ... )delimiter". */
static const char *after_raw_string(const char *text) {
    size_t size = 0;
    while (size <= LONGEST_RAW_DELIMITER && text[1 + size] && text[1 + size] != '(')
        size++;
    if (text[1 + size] != '(')
        return after_quoted(text);
    for (const char *end = text + size; (end = strchr(end + 1, ')'));)
        if (!strncmp(end + 1, text + 1, size) && end[1 + size] == '"')
            return end + size + 2;
    return text + strlen(text);
}

static bool is_raw_prefix(lexeme word) {
    return lexeme_is(word, "R") || lexeme_is(word, "u8R") || lexeme_is(word, "uR") ||
           lexeme_is(word, "UR") || lexeme_is(word, "LR");
}

static const char *after_lexeme(const char *text) {
    const char *end = text;
    bool number = isdigit((unsigned char)*text);
    while (is_name_character(*end) || (number && *end == '\'' && is_name_character(end[1])))
        end++;
    if (*end == '"' && is_raw_prefix((lexeme){.text = text, .size = (size_t)(end - text)}))
        return after_raw_string(end);
    if (end > text || !*text)
        return end;
    if (*text == '"' || *text == '\'')
        return after_quoted(text);
    return text + (!strncmp(text, "::", 2) || !strncmp(text, "->", 2) ? 2 : 1);
}

lexeme lexer_next(lexer *input) {
    for (;;) {
        if (*input->next == '#' && !input->mid_line)
            read_directive(input);
        if (!isspace((unsigned char)*input->next))
            break;
        input->mid_line &= *input->next++ != '\n';
    }
    const char *text = input->next;
    input->next = after_lexeme(text);
    input->mid_line = true;
    bool is_name = is_name_character(*text) && !isdigit((unsigned char)*text);
    return (lexeme){text, (size_t)(input->next - text), is_name, input->in_sketch};
}
