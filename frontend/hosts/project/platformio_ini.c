#include "hosts/project/platformio_ini.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"

/* Values may refer to each other in a circle, and each to many. */
enum { MOST_LOOKUPS = 10000, DEEPEST = 32, LONGEST_VALUE = 1 << 20 };

typedef struct {
    const platformio_ini *ini;
    const char *section; /* that was asked about, for ${this.key} */
    int lookups, depth;
} query;

static char *trim(char *text) {
    text += strspn(text, " \t");
    for (size_t size = strlen(text); size && isspace((unsigned char)text[size - 1]);)
        text[--size] = '\0';
    return text;
}

static void cut_comment(char *line) {
    for (char *at = line; *at; at++)
        if (*at == ';' && at > line && isspace((unsigned char)at[-1]))
            *at-- = '\0';
    char first = line[strspn(line, " \t")];
    if (first == ';' || first == '#')
        *line = '\0';
}

static void append(char **text, const char *between, const char *more, size_t size) {
    char *longer = formatted("%s%s%.*s", *text, between, (int)size, more);
    free(*text);
    *text = longer;
}

void platformio_ini_add(platformio_ini *ini, const char *text) {
    char *copy = duplicate(text + (strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3)), *rest = copy;
    const char *section = "";
    size_t key_indent = SIZE_MAX; /* a line that is indented further continues the value */
    for (char *line; (line = strsep(&rest, "\n"));) {
        cut_comment(line);
        size_t indent = strspn(line, " \t");
        line = trim(line);
        char *equals = strpbrk(line, "=:");
        if (*line && indent > key_indent) {
            append(&ini->values.items[ini->values.count - 1], "\n", line, strlen(line));
        } else if (*line == '[') {
            line[strcspn(line, "]")] = '\0';
            section = trim(line + 1);
            key_indent = SIZE_MAX;
            if (!strncmp(section, "env:", strlen("env:")))
                list_add_once(&ini->environments, section);
        } else if (equals) {
            *equals = '\0';
            list_add(&ini->sections, section);
            list_add(&ini->keys, trim(line));
            list_add(&ini->values, trim(equals + 1));
            key_indent = indent;
        }
    }
    free(copy);
}

void platformio_ini_free(platformio_ini *ini) {
    list_free(&ini->sections);
    list_free(&ini->keys);
    list_free(&ini->values);
    list_free(&ini->environments);
}

static const char *written(const platformio_ini *ini, const char *section, const char *key) {
    for (size_t i = ini->keys.count; i-- > 0;)
        if (!strcmp(ini->sections.items[i], section) && !strcasecmp(ini->keys.items[i], key))
            return ini->values.items[i];
    return NULL;
}

static string_list split(const char *text) {
    string_list items = {0};
    char *copy = duplicate(text), *rest = copy;
    for (char *comma = copy; !strchr(text, '\n') && (comma = strstr(comma, ", "));)
        *comma = '\n';
    for (char *item; (item = strsep(&rest, "\n"));)
        if (*(item = trim(item)))
            list_add(&items, item);
    free(copy);
    return items;
}

/* Of several sections that one extends, the last wins. */
static const char *inherited(query *asked, const char *section, const char *key, int depth) {
    const char *value = written(asked->ini, section, key);
    const char *extends = written(asked->ini, section, "extends");
    if (value || !extends || depth > DEEPEST || ++asked->lookups > MOST_LOOKUPS)
        return value;
    string_list bases = split(extends);
    for (size_t i = bases.count; i-- > 0 && !value;)
        value = inherited(asked, bases.items[i], key, depth + 1);
    list_free(&bases);
    return value;
}

static char *value_of(query *asked, const char *section, const char *key);

static char *referred_to(query *asked, char *reference) {
    char *key = strchr(reference, '.');
    if (!key && !strcmp(reference, "PROJECT_DIR"))
        return duplicate(asked->ini->folder);
    if (!key)
        return duplicate(strcmp(reference, "UNIX_TIME") ? "" : "0");
    *key++ = '\0';
    if (!strcmp(reference, "sysenv"))
        return duplicate(getenv(key) ? getenv(key) : "");
    if (!strcmp(reference, "this") && !strcmp(key, "__env__"))
        return duplicate(strchr(asked->section, ':') ? strchr(asked->section, ':') + 1 : "");
    return value_of(asked, strcmp(reference, "this") ? reference : asked->section, key);
}

static char *value_of(query *asked, const char *section, const char *key) {
    const char *text = inherited(asked, section, key, 0);
    if (!text && !strncmp(section, "env:", strlen("env:")))
        text = inherited(asked, "env", key, 0);
    char *value = duplicate("");
    if (!text || asked->depth > DEEPEST || ++asked->lookups > MOST_LOOKUPS)
        return value;
    asked->depth++;
    for (const char *start, *end; (start = strstr(text, "${")) && (end = strchr(start, '}')) &&
                                  strlen(value) < LONGEST_VALUE;
         text = end + 1) {
        char *reference = formatted("%.*s", (int)(end - start - 2), start + 2);
        char *meant = referred_to(asked, reference);
        append(&value, "", text, (size_t)(start - text));
        append(&value, "", meant, strlen(meant));
        free(meant);
        free(reference);
    }
    asked->depth--;
    append(&value, "", text, strlen(text));
    return value;
}

char *platformio_value(const platformio_ini *ini, const char *section, const char *key) {
    return value_of(&(query){.ini = ini, .section = section}, section, key);
}

string_list platformio_list(const platformio_ini *ini, const char *section, const char *key) {
    char *value = platformio_value(ini, section, key);
    string_list items = split(value);
    free(value);
    return items;
}
