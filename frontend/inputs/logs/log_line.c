#include "inputs/logs/log_line.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "inputs/logs/log_keyword.h"
#include "inputs/logs/log_values.h"

enum { LEAST_UNCLAIMED = 4 };

typedef struct {
    log_scanner *scanner;
    log_line *line;
    const char *last_word;
    size_t last_length;
    int dc;           /* the level that the line has stated, or -1 */
    bool has_keyword; /* one for commands, data or reads */
    size_t stray_bytes;
} line_scan;

static bool starts_comment(const char *text) {
    return text[0] == '#' || (text[0] == '/' && text[1] == '/');
}

/* A line of nothing but bytes, perhaps between an offset and the same bytes as characters. */
static bool take_dump(log_scanner *scanner, const char *text) {
    log_line *line = &scanner->line;
    const char *start = log_take_offset(scanner, text + strspn(text, "[{"), true);
    size_t length = word_length(start);
    bool is_marker = word_is(start, length, "c d dc") && start[length] &&
                     (length == 1 || strchr(":=", start[length]));
    bool is_short_number =
        length <= 3 && strspn(start, length == 1 ? HEX_DIGITS : DECIMAL_DIGITS) == length;
    if (length > 0 && !is_marker && (log_is_plain_byte(start, length) || is_short_number)) {
        const char *end = log_take_values(scanner, start, STEP_DATA);
        bool whole = *end == '\0' || *end == '|' || *end == '\x1b' || starts_comment(end);
        line->bare = scanner->fault[0] ? line->count > 2 : whole && line->count > 0;
        if (line->bare)
            return true;
    }
    scanner->count = line->first;
    *line = (log_line){.first = line->first,
                       .unclaimed = line->count >= LEAST_UNCLAIMED,
                       .damaged = line->count >= LEAST_UNCLAIMED};
    scanner->fault[0] = '\0';
    return false;
}

static const char *take_keyword_values(line_scan *scan, const char *word, const char *after,
                                       step_kind kind) {
    log_scanner *scanner = scan->scanner;
    log_line *line = scan->line;
    if (scan->dc == 0 && kind == STEP_DATA)
        kind = STEP_COMMAND;
    if (kind == STEP_DATA && word_is(scan->last_word, scan->last_length, "read rx received"))
        kind = STEP_READ;
    after += 2 * (strncmp(after, "()", 2) == 0); /* a function's name, as a logger prints it */
    size_t before = line->count;
    scanner->in_call = *after == '(';
    const char *end = log_take_values(scanner, after, kind);
    /* In "SendData(x)" the parentheses must hold the values and nothing else. */
    if (scanner->in_call && *end != ')' && !memchr(after, ')', (size_t)(end - after)) &&
        !scanner->fault[0])
        snprintf(scanner->fault, sizeof scanner->fault,
                 "'%.40s' does not give its bytes as numbers", word);
    scanner->in_call = false;
    line->opens_dump =
        kind != STEP_COMMAND && line->count == before && (*end == '\0' || *end == '\x1b');
    if (line->count > before || line->length || line->opens_dump) {
        scan->has_keyword = true;
        line->reads = kind == STEP_READ;
    }
    if (line->count > before)
        scan->dc = -1;
    return end;
}

static const char *take_dc(line_scan *scan, const char *after) {
    const char *level = after + strspn(after, " \t:=#");
    size_t length = word_length(level);
    if (!word_is(level, length, "0 1 low high"))
        return after;
    scan->dc = word_is(level, length, "1 high");
    return take_keyword_values(scan, level, level + length + strspn(level + length, ")]"),
                               STEP_DATA);
}

static log_keyword keyword_in_place(const line_scan *scan, const char *word, size_t length) {
    log_keyword keyword = log_keyword_of(word, length);
    if (word_is(scan->last_word, scan->last_length,
                "after before for on of last previous next unknown invalid during skipping"))
        return KEYWORD_NONE; /* "timeout after command 0x20" sends nothing */
    if (keyword != KEYWORD_NONE || !(scan->has_keyword || scan->dc >= 0))
        return keyword;
    if (word_is(word, length, "d val value values byte bytes buf tx mosi"))
        return KEYWORD_DATA;
    return word_is(word, length, "c")   ? KEYWORD_COMMAND
           : word_is(word, length, "n") ? KEYWORD_LENGTH
                                        : KEYWORD_NONE;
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
        if (!scan->has_keyword && !log_keyword_of(scan->last_word, scan->last_length))
            return after;
        after = log_take_length(scan->scanner, after);
        /* "cmd 0x01 len 3: 27 01 00" has no keyword for its data. */
        return scan->line->length && !scan->line->reads
                   ? log_take_values(scan->scanner, after, STEP_DATA)
                   : after;
    case KEYWORD_DC:
        return take_dc(scan, after);
    default:
        scan->stray_bytes += log_is_plain_byte(word, length);
        scan->line->reports |= word_is(word, length,
                                       "took done finished complete completed returned failed "
                                       "timeout timed elapsed busy");
        return after;
    }
}

/* "C: 12" and "[D] 00" count at the start, where a letter can mean nothing else. */
static const char *take_letter(line_scan *scan, const char *text) {
    const char *letter = text + (*text == '[' || *text == '"');
    if (!word_is(letter, word_length(letter), "c d"))
        return text;
    return take_keyword_values(scan, letter, letter + 1,
                               word_is(letter, 1, "c") ? STEP_COMMAND : STEP_DATA);
}

static void add_to_wording(log_line *line, const char *word, size_t length) {
    for (size_t index = 0; !is_digit(*word) && index < length; index++)
        line->wording = line->wording * 31 + (uint8_t)word[index];
}

static void scan_words(log_scanner *scanner, const char *text) {
    log_line *line = &scanner->line;
    line_scan scan = {.scanner = scanner, .line = line, .last_word = "", .dc = -1};
    line->is_code = strstr(text, ");") || strstr(text, "self.");
    text = take_letter(&scan, text);
    while (*text && !scanner->fault[0] && !starts_comment(text)) {
        size_t length = strncasecmp(text, "d/c", 3) == 0 ? 3 : word_length(text);
        if (length == 0) {
            text++;
            continue;
        }
        const char *word = text;
        add_to_wording(line, word, length);
        text = take_word(&scan, word, length);
        scan.last_word = word;
        scan.last_length = length;
    }
    line->damaged |= line->count > 0 && scan.stray_bytes >= LEAST_UNCLAIMED - 1;
    line->unclaimed |= !line->reports && scan.stray_bytes >= (line->count ? 1 : LEAST_UNCLAIMED);
}

void log_scan_line(log_scanner *scanner, const char *message) {
    scanner->line = (log_line){.first = scanner->count};
    scanner->fault[0] = '\0';
    if (*message && !starts_comment(message) && !take_dump(scanner, message))
        scan_words(scanner, message);
}
