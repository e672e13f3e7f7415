#include "hosts/compile/include_lines.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

static void blank(char *from, const char *to) {
    for (; from < to; from++)
        *from = *from == '\n' ? '\n' : ' ';
}

/* The text after the directive's name, if the line is that directive. */
static const char *directive(const char *line, const char *name) {
    line += strspn(line, " \t\xef\xbb\xbf");
    if (*line != '#')
        return NULL;
    line += 1 + strspn(line + 1, " \t");
    return strncmp(line, name, strlen(name)) ? NULL : line + strlen(name);
}

static bool is_guard(const char *line) {
    const char *name = directive(line, "ifndef"), *next = strchrnul(line, '\n');
    const char *defined = name ? directive(next + strspn(next, "\r\n "), "define") : NULL;
    if (!defined)
        return false;
    name += strspn(name, " \t");
    return !strncmp(name, defined + strspn(defined, " \t"), strcspn(name, " \t\r\n"));
}

static void blank_conditional(char *text) {
    int depth = 0;
    for (char *line = text, *end; *line; line = end + (*end != '\0')) {
        end = strchrnul(line, '\n');
        bool closes = directive(line, "endif");
        depth += directive(line, "if") && (depth || !is_guard(line));
        if (depth)
            blank(line, end);
        depth -= closes && depth;
    }
}

static char *after_literal(char *text) {
    char quote = *text++;
    while (*text && *text != quote && *text != '\n')
        text += *text == '\\' && text[1] ? 2 : 1;
    return text + (*text == quote);
}

void blank_comments(char *text, bool conditional) {
    for (char *at = text; *(at += strcspn(at, "/\"'"));) {
        char *end = at + 1;
        if (*at != '/') {
            end = after_literal(at);
        } else if (at[1] == '/') {
            blank(at, end = strchrnul(at, '\n'));
        } else if (at[1] == '*') {
            end = strstr(at + 2, "*/");
            blank(at, end = end ? end + 2 : at + strlen(at));
        }
        at = end;
    }
    if (conditional)
        blank_conditional(text);
}

void add_included_headers(string_list *headers, const char *text, bool unconditional) {
    /* Fonts and pictures are megabytes long, and include nothing after their first lines. */
    const char *last = NULL;
    for (const char *at = text; (at = strstr(at, "include")); at++)
        last = at;
    if (!last)
        return;
    char *code = formatted("%.*s", (int)(strchrnul(last, '\n') - text), text), *rest = code;
    blank_comments(code, unconditional);
    for (const char *line; (line = strsep(&rest, "\r\n"));) {
        const char *name = directive(line, "include");
        name = name ? name + strspn(name, " \t") : "";
        const char *end = *name == '<'   ? strchr(name, '>')
                          : *name == '"' ? strchr(name + 1, '"')
                                         : NULL;
        char *header =
            end && end > name + 1 ? formatted("%.*s", (int)(end - name - 1), name + 1) : NULL;
        if (header)
            list_add_once(headers, header);
        free(header);
    }
    free(code);
}
