#include "hosts/project/sdkconfig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

#define PREFIX "CONFIG_"

static const char name_letters[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";

static void add_new(cmake_variables *settings, const char *name, const char *value) {
    if (!list_has(&settings->names, name))
        cmake_set(settings, name, value);
}

void sdkconfig_add(cmake_variables *settings, const char *text) {
    char *copy = duplicate(text), *rest = copy;
    for (char *line; (line = strsep(&rest, "\r\n"));) {
        char *name = line + strspn(line, "# "), *end = name + strspn(name, name_letters);
        bool is_off = !strcmp(end, " is not set"), is_set = *line != '#' && *end == '=';
        *end = '\0';
        if (!strncmp(name, PREFIX, strlen(PREFIX)) && (is_off || is_set))
            add_new(settings, name, is_off || !end[1] ? "n" : end + 1);
    }
    free(copy);
}

/* The value of the setting that `word` names, or else the word. The caller frees it. */
static char *value_of(const cmake_variables *settings, const char *word, size_t size) {
    char *name = formatted(PREFIX "%.*s", (int)size, word);
    char *value = duplicate(list_has(&settings->names, name) ? cmake_get(settings, name)
                                                             : name + strlen(PREFIX));
    free(name);
    return value;
}

/* Names, with "!", "&&" and "||", from left to right. */
static bool holds(const cmake_variables *settings, const char *condition) {
    bool result = true, either = false, inverted = false;
    for (size_t size; *condition && *condition != '#'; condition += size ? size : 1) {
        either |= *condition == '|';
        inverted ^= *condition == '!';
        if (!(size = strspn(condition, name_letters)))
            continue;
        char *value = value_of(settings, condition, size);
        bool term = !strcmp(value, "y") != inverted;
        result = either ? result || term : result && term;
        either = inverted = false;
        free(value);
    }
    return result;
}

/* The value on a "default" line, or NULL if its condition fails. The caller frees it. */
static char *default_in(const cmake_variables *settings, const char *text, bool names_choice) {
    const char *quote = *text == '"' ? strchr(text + 1, '"') : NULL;
    size_t size = quote ? (size_t)(quote + 1 - text) : strcspn(text, " \t#");
    const char *condition = strstr(text + size, "if ");
    if (condition && !holds(settings, condition + strlen("if ")))
        return NULL;
    return names_choice ? formatted(PREFIX "%.*s", (int)size, text)
                        : value_of(settings, text, size);
}

static const char *after_word(const char *line, const char *word) {
    size_t size = strlen(word);
    if (strncmp(line, word, size) != 0 || (line[size] && !strchr(" \t", line[size])))
        return NULL;
    return line + size + strspn(line + size, " \t");
}

/* Of a choice's members, one is on: the one that is set already, the default, or the first. */
static void settle_choice(cmake_variables *settings, const string_list *members) {
    for (size_t i = 0; i < members->count; i++)
        if (!strcmp(cmake_get(settings, members->items[i]), "y"))
            return;
    if (members->count)
        add_new(settings, members->items[0], "y");
}

void sdkconfig_add_defaults(cmake_variables *settings, const char *kconfig) {
    char *copy = duplicate(kconfig), *rest = copy, *name = NULL;
    string_list members = {0};
    bool in_choice = false;
    for (const char *line, *text; (line = strsep(&rest, "\r\n"));) {
        line += strspn(line, " \t");
        if ((text = after_word(line, "config")) || (text = after_word(line, "menuconfig"))) {
            free(name);
            name = formatted(PREFIX "%.*s", (int)strspn(text, name_letters), text);
            if (in_choice)
                list_add(&members, name);
        } else if (after_word(line, "choice") || after_word(line, "endchoice")) {
            settle_choice(settings, &members);
            list_free(&members);
            in_choice = *line == 'c';
        } else if ((text = after_word(line, "default")) || (text = after_word(line, "def_bool"))) {
            char *value = default_in(settings, text, in_choice);
            if (value && in_choice && !members.count)
                list_add(&members, value);
            else if (value && !in_choice && name)
                add_new(settings, name, value);
            free(value);
        }
    }
    list_free(&members);
    free(name);
    free(copy);
}

char *sdkconfig_macros(const cmake_variables *settings) {
    char *text = NULL;
    size_t size = 0;
    FILE *header = open_memstream(&text, &size);
    for (size_t i = 0; header && i < settings->names.count; i++) {
        const char *name = settings->names.items[i], *value = settings->values.items[i];
        if (!strncmp(name, PREFIX, strlen(PREFIX)) && strcmp(value, "n") != 0 &&
            strncmp(name, PREFIX "IDF_TARGET", strlen(PREFIX "IDF_TARGET")) != 0)
            fprintf(header, "#define %s %s\n", name, strcmp(value, "y") ? value : "1");
    }
    if (header)
        fclose(header);
    return text;
}
