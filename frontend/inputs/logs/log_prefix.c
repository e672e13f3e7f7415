#include "inputs/logs/log_prefix.h"

#include <string.h>
#include <strings.h>

#include "inputs/logs/log_keyword.h"

static bool is_level(const char *word, size_t length) {
    return word_is(word, length,
                   "e w i d v c vv err error wrn warn warning inf info dbg debug trace verbose");
}

static void offer_tag(log_prefix *prefix, const char *word, size_t length, bool is_module) {
    if (prefix->tag_length || length == 0 || is_digit(*word) || is_level(word, length))
        return;
    *prefix = (log_prefix){.tag = word, .tag_length = length, .tag_is_module = is_module};
}

/* Of a name such as "epaper_spi.mono" or "spi-nor". */
static size_t name_length(const char *text) {
    size_t length = word_length(text);
    while (length > 0 && text[length] && strchr(".-/", text[length]) &&
           word_length(text + length + 1))
        length += 1 + word_length(text + length + 1);
    return length;
}

/* "[12:00:01]", "[V]", "[epd:123]", but not "[CMD]" or "[D] 00", which say what follows. */
static size_t bracketed_length(const char *text, log_prefix *prefix) {
    size_t inside = text[0] == '[' ? strcspn(text + 1, "[]") : 0;
    if (text[0] != '[' || text[inside + 1] != ']')
        return 0;
    const char *next = text + inside + 2;
    next += strspn(next, " \t:");
    bool is_letter = word_is(text + 1, inside, "c d") && hex_value(*next) >= 0 &&
                     strspn(next, HEX_DIGITS "xX") == word_length(next) && word_length(next) <= 4;
    size_t word = word_length(text + 1), name = name_length(text + 1);
    bool is_keyword = log_keyword_of(text + 1, word) != KEYWORD_NONE && text[word + 1] != '.';
    bool is_list = has_hex_prefix(text + 1, word) && word <= 4;
    if (is_letter || is_keyword || is_list)
        return 0;
    offer_tag(prefix, text + 1, name, text[name + 1] == ':' && is_digit(text[name + 2]));
    return inside + 2 + (text[inside + 2] == ':');
}

/* "12:00:01.123 ->", "2024-05-01", "0.123456" and "1234 ms:". */
static size_t time_length(const char *text) {
    size_t first = strspn(text, DECIMAL_DIGITS), length = strspn(text, DECIMAL_DIGITS ":.-");
    if (first == 0)
        return 0;
    size_t second = length > first ? strspn(text + first + 1, DECIMAL_DIGITS) : 0;
    bool is_clock = first <= 2 && text[first] == ':' && second == 2 && text[first + 3] == ':' &&
                    strspn(text + first + 4, DECIMAL_DIGITS) == 2 && text[first + 6] != ':' &&
                    text[first + 6] != '\0';
    bool is_date = first == 4 && text[first] == '-' && second == 2;
    bool is_seconds = text[first] == '.' && second >= 3;
    const char *unit = text + length + strspn(text + length, " ");
    bool has_unit = word_is(unit, word_length(unit), "s ms us");
    if (!is_clock && !is_date && !is_seconds && !has_unit)
        return 0;
    if (has_unit)
        length = (size_t)(unit - text) + word_length(unit);
    else if (is_date && text[length] == 'T')
        length += 1 + strspn(text + length + 1, DECIMAL_DIGITS ":.+-Z");
    else if (is_clock && text[length] == ',' && strspn(text + length + 1, DECIMAL_DIGITS) == 3)
        length += 4;
    return length + strspn(text + length, " \t->:,;|");
}

/* ESP-IDF's "I (1234) tag:" and Zephyr's "<dbg> module:". */
static size_t level_and_module_length(const char *text, log_prefix *prefix) {
    size_t length;
    if (*text && strchr("EWIDVewidv", *text) && strncmp(text + 1, " (", 2) == 0)
        length = 3 + strspn(text + 3, DECIMAL_DIGITS ":.");
    else if (*text == '<')
        length = 1 + word_length(text + 1);
    else
        return 0;
    if (text[length] != (*text == '<' ? '>' : ')') ||
        log_keyword_of(text + 1, length - 1) != KEYWORD_NONE)
        return 0;
    const char *tag = text + length + 1 + strspn(text + length + 1, " ");
    size_t size = strcspn(tag, ": <");
    /* ESP-IDF's boot loader lists its partitions as "nvs WiFi data 01 02". */
    if (strncasecmp(tag, "boot", 4) == 0)
        return strlen(text);
    if (tag[size] != ':' || log_keyword_of(tag, size) != KEYWORD_NONE || word_is(tag, size, "c d"))
        return (size_t)(tag - text);
    offer_tag(prefix, tag, size, true);
    return (size_t)(tag - text) + size + 1;
}

/* "epd: ", "init(): ", "INFO " and Python's "DEBUG:epd.driver:". */
static size_t label_length(const char *text, log_prefix *prefix) {
    size_t name = name_length(text), length = name + 2 * (strncmp(text + name, "()", 2) == 0);
    if (name < 2 || is_digit(*text) || strspn(text, HEX_DIGITS) >= name ||
        log_keyword_of(text, name) != KEYWORD_NONE)
        return 0;
    if (text[length] != ':')
        return is_level(text, name) && text[length] == ' ' ? length : 0;
    offer_tag(prefix, text, name, false);
    return length + strspn(text + length, ":");
}

/* The number of the line or a tick count, as in "12: cmd 0x01". */
static size_t counter_length(const char *text) {
    size_t digits = strspn(text, DECIMAL_DIGITS),
           length = digits + strspn(text + digits, " \t:.)|");
    return digits > 0 && length > digits &&
                   word_ends_in(text + length, word_length(text + length), "cmd command data")
               ? length
               : 0;
}

static size_t colour_length(const char *text) {
    if (text[0] != '\x1b' || text[1] != '[')
        return 0;
    size_t length = 2 + strspn(text + 2, DECIMAL_DIGITS ";");
    return length + (text[length] != '\0');
}

log_prefix log_prefix_of(const char *line) {
    log_prefix prefix = {.tag = ""};
    for (size_t length = 1; length > 0; line += length) {
        line += strspn(line, BLANKS);
        length = colour_length(line);
        if (!length)
            length = bracketed_length(line, &prefix);
        if (!length)
            length = time_length(line);
        if (!length)
            length = level_and_module_length(line, &prefix);
        if (!length)
            length = label_length(line, &prefix);
        if (!length)
            length = counter_length(line);
    }
    prefix.message = line;
    return prefix;
}
