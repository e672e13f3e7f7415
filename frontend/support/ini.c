#include "support/ini.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static const char *after_prefix(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length + strspn(text + length, " \t") : NULL;
}

/* GLib, which writes these files, escapes a leading space and the backslash. */
static ini_value unescape(const char *text) {
    ini_value value = {{0}};
    size_t size = 0;
    for (; *text && *text != '\n' && *text != '\r' && size + 1 < sizeof value.text; text++) {
        bool escaped = text[0] == '\\' && (text[1] == 's' || text[1] == '\\');
        text += escaped;
        value.text[size++] = escaped && *text == 's' ? ' ' : *text;
    }
    while (size > 0 && value.text[size - 1] == ' ')
        value.text[--size] = '\0';
    return value;
}

ini_value ini_find(const char *ini, const char *section, const char *key) {
    bool inside = false;
    for (const char *line = ini; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\r\n");
        const char *rest = after_prefix(line + (*line == '['), *line == '[' ? section : key);
        if (*line == '[')
            inside = rest && *rest == ']';
        else if (inside && rest && *rest == '=')
            return unescape(after_prefix(rest, "="));
    }
    return (ini_value){{0}};
}

int64_t ini_number(const char *ini, const char *section, const char *key, int64_t absent) {
    ini_value value = ini_find(ini, section, key);
    if (!value.text[0])
        return absent;
    char *rest;
    long long number = strtoll(value.text, &rest, 10);
    return *rest || number < 0 ? -1 : number;
}
