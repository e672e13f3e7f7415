#include "inputs/logs/log_token.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char digits[] = "0123456789";

size_t log_word_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

static bool matches(const char *word, size_t length, const char *choices, bool as_ending) {
    for (size_t size; *choices; choices += size + (choices[size] == ' ')) {
        size = strcspn(choices, " ");
        if ((as_ending ? size <= length : size == length) &&
            strncasecmp(word + length - size, choices, size) == 0)
            return true;
    }
    return false;
}

bool log_word_is(const char *word, size_t length, const char *choices) {
    return matches(word, length, choices, false);
}

log_keyword log_keyword_of(const char *word, size_t length) {
    if (length < 2 || isdigit((unsigned char)*word))
        return KEYWORD_NONE;
    if (matches(word, length, "cmd command cmnd writereg write_reg", true) ||
        log_word_is(word, length, "reg register opcode"))
        return KEYWORD_COMMAND;
    if (matches(word, length, "readdata read_data", true) || log_word_is(word, length, "read rx"))
        return KEYWORD_READ;
    if (matches(word, length, "data senddata2 send_data2 _dat", true) ||
        log_word_is(word, length, "dat par param params parameter parameters arg args payload"))
        return KEYWORD_DATA;
    if (log_word_is(word, length, "len length size count data_len datalen"))
        return KEYWORD_LENGTH;
    return log_word_is(word, length, "dc d/c") ? KEYWORD_DC : KEYWORD_NONE;
}

/* "[12:00:01]", "[V]", "[epd:123]", but not "[CMD]" or "[D] 00", which say what follows. */
static size_t bracketed_length(const char *text) {
    size_t inside = text[0] == '[' ? strcspn(text + 1, "[]") : 0;
    if (text[0] != '[' || text[inside + 1] != ']')
        return 0;
    const char *next = text + inside + 2;
    next += strspn(next, " \t:");
    bool is_letter = log_word_is(text + 1, inside, "c d") && isxdigit((unsigned char)*next) &&
                     log_keyword_of(next, log_word_length(next)) == KEYWORD_NONE &&
                     log_word_length(next) <= 4;
    size_t word = log_word_length(text + 1);
    bool is_keyword = log_keyword_of(text + 1, word) != KEYWORD_NONE && text[word + 1] != '.';
    return is_letter || is_keyword ? 0 : inside + 2 + (text[inside + 2] == ':');
}

/* "12:00:01.123 ->", "2024-05-01", "0.123456" and "1234 ms:". */
static size_t time_length(const char *text) {
    size_t first = strspn(text, digits), length = strspn(text, "0123456789:.-");
    if (first == 0)
        return 0;
    size_t second = length > first ? strspn(text + first + 1, digits) : 0;
    bool is_clock = first <= 2 && text[first] == ':' && second == 2 && text[first + 3] == ':' &&
                    strspn(text + first + 4, digits) == 2 && text[first + 6] != ':' &&
                    text[first + 6] != '\0';
    bool is_date = first == 4 && text[first] == '-' && second == 2;
    bool is_seconds = text[first] == '.' && second >= 3;
    size_t gap = strspn(text + length, " ");
    size_t unit = log_word_is(text + length + gap, log_word_length(text + length + gap), "s ms us")
                      ? gap + log_word_length(text + length + gap)
                      : 0;
    if (!is_clock && !is_date && !is_seconds && unit == 0)
        return 0;
    if (is_clock && text[length] == ',' && strspn(text + length + 1, digits) == 3)
        length += 4;
    length += unit;
    return length + strspn(text + length, " \t->:,;|");
}

/* ESP-IDF's "I (1234) tag:" and Zephyr's "<dbg> module:". */
static size_t level_and_tag_length(const char *text) {
    size_t length;
    if (*text && strchr("EWIDV", *text) && strncmp(text + 1, " (", 2) == 0)
        length = 3 + strspn(text + 3, "0123456789:.");
    else if (*text == '<')
        length = 1 + log_word_length(text + 1);
    else
        return 0;
    if (text[length] != (*text == '<' ? '>' : ')'))
        return 0;
    const char *tag = text + length + 1 + strspn(text + length + 1, " ");
    size_t size = strcspn(tag, ": <");
    if (strncmp(tag, "boot", 4) == 0)
        return strlen(text);
    bool is_tag = tag[size] == ':' && log_keyword_of(tag, size) == KEYWORD_NONE;
    return (size_t)(tag - text) + (is_tag ? size + 1 : 0);
}

static size_t colour_length(const char *text) {
    if (text[0] != '\x1b' || text[1] != '[')
        return 0;
    size_t length = 2 + strspn(text + 2, "0123456789;");
    return length + (text[length] != '\0');
}

const char *log_skip_prefix(const char *line) {
    for (;;) {
        line += strspn(line, " \t");
        size_t length = colour_length(line);
        if (!length)
            length = bracketed_length(line);
        if (!length)
            length = time_length(line);
        if (!length)
            length = level_and_tag_length(line);
        if (!length)
            return line;
        line += length;
    }
}
