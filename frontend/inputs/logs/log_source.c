#include "inputs/logs/log_source.h"

#include <string.h>

#include "support/text_scan.h"

static bool blank_out(char *text, size_t length) {
    bool has_number = false;
    for (size_t index = 0; index < length; index++) {
        has_number |= is_digit(text[index]);
        text[index] = ' ';
    }
    return has_number;
}

/* A comment opens only where code could have one, and not in a path or an HTTP header. */
static const char *comment_closer(const char *line, const char *at) {
    bool follows_code = at == line || strchr(" \t;,(){}", at[-1]);
    if (follows_code && strncmp(at, "/*", 2) == 0)
        return "*/";
    bool starts_line = at == line + strspn(line, BLANKS);
    return !starts_line                    ? NULL
           : strncmp(at, "\"\"\"", 3) == 0 ? "\"\"\""
           : strncmp(at, "'''", 3) == 0    ? "'''"
                                           : NULL;
}

static bool strip_comments(source_state *state, char *line) {
    bool has_number = false;
    for (char *at = line; *at;) {
        size_t opener = 0;
        if (!state->comment_end) {
            at += strcspn(at, "/\"'");
            if (!*at || strncmp(at, "//", 2) == 0)
                break;
            state->comment_end = comment_closer(line, at);
            if (!state->comment_end) {
                at++;
                continue;
            }
            opener = strlen(state->comment_end);
        }
        char *end = strstr(at + opener, state->comment_end);
        size_t length = end ? (size_t)(end - at) + strlen(state->comment_end) : strlen(at);
        has_number |= blank_out(at, length);
        at += length;
        state->comment_end = end ? NULL : state->comment_end;
    }
    return has_number;
}

/* Only "#if 0" and "#if 1" can be decided. Of an include guard or a lone #ifdef, the calls are
 * taken as they stand, but a branch after #else would then add to those that it replaces. */
static void follow_directive(source_state *state, const char *word, uint32_t number) {
    size_t length = word_length(word);
    const char *condition = word + length + strspn(word + length, " \t(");
    if (word_is(word, length, "if ifdef ifndef")) {
        state->if_depth++;
        if (!state->dead_depth && word_is(condition, word_length(condition), "0 false"))
            state->dead_depth = state->if_depth;
        else if (word_is(condition, word_length(condition), "1 true"))
            state->sure_depth = state->if_depth;
    } else if (word_is(word, length, "else elif") && state->if_depth > 0) {
        if (state->dead_depth == state->if_depth) {
            state->dead_depth = 0;
        } else if (!state->dead_depth && state->sure_depth == state->if_depth) {
            state->dead_depth = state->if_depth;
        } else if (!state->dead_depth && !state->branch_line) {
            state->branch_depth = state->if_depth;
            state->branch_line = number;
        }
    } else if (word_is(word, length, "endif") && state->if_depth > 0) {
        state->dead_depth = state->dead_depth == state->if_depth ? 0 : state->dead_depth;
        state->sure_depth = state->sure_depth == state->if_depth ? 0 : state->sure_depth;
        state->branch_line = state->branch_depth == state->if_depth ? 0 : state->branch_line;
        state->if_depth--;
    }
}

static bool opens_control(const char *text) {
    text += strspn(text, "} \t");
    size_t length = word_length(text), whole = strlen(text);
    if (!word_is(text, length, "for while if else elif switch do"))
        return false;
    while (strchr(BLANKS, text[whole - 1]))
        whole--;
    char next = text[length + strspn(text + length, BLANKS)];
    return next == '(' || next == '\0' || strchr(":{;", text[whole - 1]);
}

/* What is indented under a loop or a condition is governed by it. */
static void follow_control(source_state *state, const char *line, uint32_t number) {
    size_t indent = strspn(line, BLANKS);
    if (!line[indent] || line[indent] == '{' || line[indent] == '#' || line[indent] == '/')
        return;
    if (indent <= state->control_indent)
        state->control_line = 0;
    if (!state->control_line && opens_control(line + indent)) {
        state->control_line = number;
        state->control_indent = indent;
    }
}

bool source_strip_line(source_state *state, char *line, uint32_t number) {
    bool has_number = strip_comments(state, line);
    const char *start = line + strspn(line, BLANKS);
    if (*start == '#')
        follow_directive(state, start + 1, number);
    else if (state->dead_depth)
        has_number |= blank_out(line, strlen(line));
    follow_control(state, line, number);
    return has_number;
}
