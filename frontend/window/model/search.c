#include "window/model/search.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "window/model/wording.h"

enum { LONGEST_PATTERN = 64 };

static const char gaps[] = " ,";

typedef struct {
    uint8_t bytes[LONGEST_PATTERN];
    size_t count;
    bool from_code, in_data; /* where it may start */
} byte_pattern;

static bool has_word(const char *text, const char *word, bool at_start) {
    for (const char *at = text; (at = strcasestr(at, word)); at++)
        if (!at_start || at == text || !isalpha((unsigned char)at[-1]))
            return true;
    return false;
}

static bool has_each_word(const char *text, const char *query, bool at_start) {
    while (*(query += strspn(query, gaps))) {
        char word[LONGEST_PATTERN];
        size_t size = strcspn(query, gaps);
        snprintf(word, sizeof word, "%.*s", (int)size, query);
        if (!has_word(text, word, at_start))
            return false;
        query += size;
    }
    return true;
}

bool has_all_words(const char *text, const char *query) {
    return has_each_word(text, query, false);
}

static bool read_pattern(const char *query, byte_pattern *pattern) {
    int mark = 0;
    for (size_t size; *(query += strspn(query, gaps)); query += size) {
        size = strcspn(query, gaps);
        int first = tolower((unsigned char)*query);
        if (size == 1 && (first == 'c' || first == 'd')) {
            mark = mark || pattern->count ? mark : first;
            continue;
        }
        char *end;
        unsigned long byte = strtoul(query, &end, 16);
        bool prefixed = size > 2 && tolower((unsigned char)query[1]) == 'x';
        if (!isxdigit(first) || end != query + size || (size != 2 && !prefixed) || byte > 0xff ||
            pattern->count == LONGEST_PATTERN)
            return false;
        pattern->bytes[pattern->count++] = (uint8_t)byte;
    }
    pattern->from_code = mark != 'd';
    pattern->in_data = mark == 'd' || (!mark && pattern->count > 1);
    return pattern->count > 0;
}

static bool has_bytes(const history *past, const command_span *command,
                      const byte_pattern *pattern) {
    size_t count, rest = pattern->count - 1;
    const uint8_t *data = traffic_data(past, command, &count);
    if (pattern->from_code && command->kind == TRAFFIC_COMMAND &&
        command->code == pattern->bytes[0] && count >= rest &&
        memcmp(data, pattern->bytes + 1, rest) == 0)
        return true;
    return pattern->in_data && memmem(data, count, pattern->bytes, pattern->count);
}

static bool has_words(const history *past, const command_span *command, const char *query) {
    char text[2 * sizeof(description) + 16], code[4] = "";
    if (command->kind == TRAFFIC_COMMAND)
        snprintf(code, sizeof code, "%02x", command->code);
    snprintf(text, sizeof text, "%s %s %s %s", code, traffic_name(past, command).text,
             traffic_fields(past, command).text, command->refused ? "ignored" : "");
    return has_each_word(text, query, true); /* so that "ram" does not find "frames" */
}

static bool are_alike(const history *past, const command_span *a, const command_span *b) {
    if (!a || a->kind != TRAFFIC_COMMAND || b->kind != TRAFFIC_COMMAND || a->count != b->count ||
        a->refused != b->refused)
        return false;
    size_t count;
    const uint8_t *data = traffic_data(past, a, &count);
    return a->writes_ram || memcmp(data, traffic_data(past, b, &count), count) == 0;
}

void search_commands(match_list *matches, const history *past, const char *query) {
    byte_pattern pattern = {0};
    bool by_bytes = read_pattern(query, &pattern);
    /* Wording a command is slow, and most are the same as the last with their code. */
    const command_span *last[EPD_COMMAND_CODES] = {0};
    bool matched[EPD_COMMAND_CODES] = {0};
    matches->count = 0;
    for (size_t index = 0; index < past->log.commands.count; index++) {
        const command_span *command = span_item(&past->log.commands, index);
        if (by_bytes)
            matched[command->code] = has_bytes(past, command, &pattern);
        else if (!are_alike(past, last[command->code], command))
            matched[command->code] = has_words(past, command, query);
        last[command->code] = command;
        if (!matched[command->code])
            continue;
        matches->commands =
            grow(matches->commands, &matches->capacity, matches->count + 1, sizeof index);
        matches->commands[matches->count++] = index;
    }
}

size_t matches_before(const match_list *matches, size_t command) {
    size_t low = 0, high = matches->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (matches->commands[middle] < command)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
