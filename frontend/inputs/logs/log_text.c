#include "inputs/logs/log_text.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/logs/log_keyword.h"
#include "inputs/logs/log_prefix.h"
#include "inputs/logs/log_source.h"
#include "support/fail.h"

enum { MOST_LINES = 1 << 23, MOST_BYTES = 1 << 25 };

/* Past the limit, tags share the last place. */
static size_t find_tag(log_text *log, const log_prefix *prefix) {
    char name[LOG_TAG_SIZE] = "";
    memcpy(name, prefix->tag,
           prefix->tag_length < sizeof name ? prefix->tag_length : sizeof name - 1);
    for (size_t index = 0; index < log->tag_count; index++)
        if (strcmp(log->tags[index].name, name) == 0 || index + 1 == MOST_LOG_TAGS)
            return index;
    log_tag *tag = &log->tags[log->tag_count];
    memcpy(tag->name, name, sizeof name);
    tag->is_module = prefix->tag_is_module;
    return log->tag_count++;
}

static log_entry_kind kind_of(const log_scanner *scanner, const char *message) {
    const log_line *line = &scanner->line;
    if (line->count || line->length || line->opens_dump || scanner->fault[0])
        return ENTRY_VALUES;
    if (message[0] == '*' && !message[1 + strspn(message + 1, BLANKS)])
        return ENTRY_SAME_ROWS;
    return log_says_lines_are_lost(message) ? ENTRY_LOSS : ENTRY_PROSE;
}

static void add_line(log_text *log, const char *text, uint32_t number, uint32_t governing_line) {
    log_prefix prefix = log_prefix_of(text);
    log_scan_line(&log->scanner, prefix.message);
    log_entry entry = {.kind = kind_of(&log->scanner, *prefix.message ? prefix.message : text),
                       .number = number,
                       .governing_line = governing_line,
                       .line = log->scanner.line,
                       .fault = log->scanner.fault[0] ? duplicate(log->scanner.fault) : NULL};
    /* Zephyr puts no prefix on the rows of a hex dump, so they are of the line above. */
    const log_entry *last = log->count ? &log->entries[log->count - 1] : NULL;
    bool continues = last && prefix.message == text + strspn(text, BLANKS) &&
                     (entry.line.bare || entry.kind == ENTRY_SAME_ROWS);
    entry.tag = continues ? last->tag : find_tag(log, &prefix);
    log->entries = grow(log->entries, &log->capacity, log->count + 1, sizeof entry);
    log->entries[log->count++] = entry;
}

static bool is_commented_number(const char *text) {
    return (text[0] == '#' || (text[0] == '/' && text[1] == '/')) && strpbrk(text, DECIMAL_DIGITS);
}

bool log_text_read(log_text *log, source_file *source, epd_error *error) {
    log->name = source->name;
    log->entries = grow(NULL, &log->capacity, 1, sizeof *log->entries);
    log->scanner.bytes = grow(NULL, &log->scanner.capacity, 1, sizeof(log_byte));
    line_reader *lines = line_open_noisy(source);
    source_state code = {0};
    bool ok = true;
    for (char *text; ok && (text = line_next(lines));) {
        uint32_t number = line_number(lines);
        bool hid_number = source_strip_line(&code, text, number);
        const char *start = text + strspn(text, BLANKS);
        if ((hid_number && !*start) || is_commented_number(start))
            tally_line(&log->comments, number);
        else if (*start)
            add_line(log, text, number, source_governing_line(&code));
        if (log->count > MOST_LINES || log->scanner.count > MOST_BYTES)
            ok = fail(error, "%s:%u: past the limit of 8,388,608 lines or 32 MiB of traffic",
                      log->name, number);
    }
    if (ok && code.comment_end && log->comments.count)
        ok = fail(error, "%s:%u: the text ends inside a comment; close it with %s", log->name,
                  line_number(lines), code.comment_end);
    return line_close(lines, error) && ok;
}

void log_text_free(log_text *log) {
    for (size_t index = 0; index < log->count; index++)
        free(log->entries[index].fault);
    free(log->entries);
    free(log->scanner.bytes);
}
