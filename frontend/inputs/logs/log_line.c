#include "inputs/logs/log_line.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/logs/log_token.h"
#include "inputs/logs/log_values.h"

enum { LEAST_UNCLAIMED = 4 };

typedef struct {
    log_line *line;
    const char *last_word;
    size_t last_length;
    int dc;           /* the level that the line has stated, or -1 */
    bool has_keyword; /* one for commands, data or reads */
    size_t stray_bytes;
} line_scan;

static bool starts_comment(const char *text) {
    return text[0] == '#' || (text[0] == '/' && (text[1] == '/' || text[1] == '*'));
}

/* "0010:", "0x3ffb1234" or "00000010" before the bytes. */
static const char *skip_offset(const char *text) {
    size_t length = log_word_length(text), prefix = strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
    size_t digits = strspn(text + prefix, "0123456789abcdefABCDEF");
    if (prefix + digits != length || digits < 4 || !isdigit((unsigned char)*text))
        return text;
    return text + length + (text[length] == ':') +
           strspn(text + length + (text[length] == ':'), " \t");
}

/* A line of nothing but bytes continues the data. A lone number could be anything else. */
static bool take_dump(log_line *line, const char *text) {
    const char *start = skip_offset(text);
    bool states_dc = strncasecmp(start, "dc", 2) == 0 && (start[2] == '=' || start[2] == ':');
    if (states_dc || !log_is_plain_byte(start, log_word_length(start)))
        return false;
    const char *end = log_take_values(line, start, line->dump_kind);
    bool whole = *end == '\0' || *end == '|' || *end == '\x1b' || starts_comment(end);
    if (line->fault[0] && line->count > 2)
        return true;
    if (whole && !line->fault[0] && (line->count > 1 || (line->count == 1 && line->dump_may_come)))
        return true;
    line->unclaimed = line->count >= LEAST_UNCLAIMED;
    line->count = line->length = 0;
    line->fault[0] = '\0';
    line->cut = false;
    return false;
}

/* In "SendData(x)" the parentheses must hold the values and nothing else. */
static void check_call(log_line *line, const char *name, const char *open, const char *end) {
    if (*open == '(' && open[1] != ')' && *end != ')' && !memchr(open, ')', (size_t)(end - open)) &&
        !line->fault[0])
        snprintf(line->fault, sizeof line->fault, "'%.40s' does not give its bytes as numbers",
                 name);
}

static const char *take_keyword_values(line_scan *scan, const char *word, const char *after,
                                       step_kind kind) {
    log_line *line = scan->line;
    if (scan->dc == 0 && kind == STEP_DATA)
        kind = STEP_COMMAND;
    if (kind == STEP_DATA && log_word_is(scan->last_word, scan->last_length, "read rx received"))
        kind = STEP_READ;
    size_t before = line->count;
    const char *end = log_take_values(line, after, kind);
    check_call(line, word, after, end);
    bool opens_dump = line->count == before && (*end == '\0' || *end == '\x1b');
    if (line->count > before || line->length || opens_dump) {
        scan->has_keyword = true;
        line->dump_kind = kind == STEP_READ ? STEP_READ : STEP_DATA;
        line->dump_may_come = kind != STEP_COMMAND;
    }
    if (line->count > before)
        scan->dc = -1;
    return end;
}

static const char *take_dc(line_scan *scan, const char *after) {
    const char *level = after + strspn(after, " \t:=#");
    size_t length = log_word_length(level);
    if (!log_word_is(level, length, "0 1 low high"))
        return after;
    scan->dc = log_word_is(level, length, "1 high");
    return take_keyword_values(scan, level, level + length, STEP_DATA);
}

static log_keyword keyword_in_place(const line_scan *scan, const char *word, size_t length) {
    log_keyword keyword = log_keyword_of(word, length);
    if (log_word_is(scan->last_word, scan->last_length,
                    "after for on of last unknown invalid during"))
        return KEYWORD_NONE; /* "timeout after command 0x20" sends nothing */
    if (keyword == KEYWORD_NONE && (scan->has_keyword || scan->dc >= 0) &&
        log_word_is(word, length, "d val value values byte bytes buf tx mosi"))
        return KEYWORD_DATA;
    return keyword;
}

static const char *take_word(line_scan *scan, const char *word, size_t length) {
    const char *after = word + length;
    switch (keyword_in_place(scan, word, length)) {
    case KEYWORD_COMMAND:
        return take_keyword_values(scan, word, after, STEP_COMMAND);
    case KEYWORD_DATA:
        return take_keyword_values(scan, word, after, STEP_DATA);
    case KEYWORD_READ:
        return take_keyword_values(scan, word, after, STEP_READ);
    case KEYWORD_LENGTH:
        return scan->has_keyword || log_keyword_of(scan->last_word, scan->last_length)
                   ? log_take_length(scan->line, after)
                   : after;
    case KEYWORD_DC:
        return take_dc(scan, after);
    default:
        scan->stray_bytes += log_is_plain_byte(word, length);
        return after;
    }
}

/* "C: 12" and "[D] 00" count only at the start, where a letter can mean nothing else. */
static const char *take_letter(line_scan *scan, const char *text) {
    const char *letter = text + (*text == '[' || *text == '"');
    if (!log_word_is(letter, log_word_length(letter), "c d"))
        return text;
    bool is_command = tolower((unsigned char)*letter) == 'c';
    return take_keyword_values(scan, letter, letter + 1, is_command ? STEP_COMMAND : STEP_DATA);
}

static void scan_words(log_line *line, const char *text) {
    line_scan scan = {.line = line, .last_word = "", .dc = -1};
    line->dump_may_come = false;
    text = take_letter(&scan, text);
    while (*text && !line->fault[0] && !starts_comment(text)) {
        size_t length = strncasecmp(text, "d/c", 3) == 0 ? 3 : log_word_length(text);
        if (length == 0) {
            text++;
            continue;
        }
        const char *word = text;
        text = take_word(&scan, word, length);
        scan.last_word = word;
        scan.last_length = length;
    }
    line->unclaimed |= scan.stray_bytes >= (line->count ? 1 : LEAST_UNCLAIMED);
}

void log_line_parse(log_line *line, const char *text) {
    line->count = line->length = 0;
    line->cut = line->unclaimed = false;
    line->fault[0] = '\0';
    if (line->dump_kind != STEP_READ)
        line->dump_kind = STEP_DATA;
    text = log_skip_prefix(text);
    if (*text == '\0' || starts_comment(text))
        return;
    if (take_dump(line, text))
        line->dump_may_come = true;
    else
        scan_words(line, text);
}

void log_line_free(log_line *line) {
    free(line->bytes);
}
