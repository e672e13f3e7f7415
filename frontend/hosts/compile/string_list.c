#include "hosts/compile/string_list.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

void list_take(string_list *list, char *item) {
    list->items = grow(list->items, &list->capacity, list->count + 2, sizeof *list->items);
    list->items[list->count++] = item;
    list->items[list->count] = NULL;
}

void list_add(string_list *list, const char *item) {
    list_take(list, duplicate(item));
}

bool list_add_once(string_list *list, const char *item) {
    bool is_new = !list_has(list, item);
    if (is_new)
        list_add(list, item);
    return is_new;
}

void list_add_each(string_list *list, const char *prefix, const string_list *more) {
    for (size_t i = 0; i < more->count; i++)
        list_take(list, formatted("%s%s", prefix, more->items[i]));
}

void list_add_all(string_list *list, const string_list *more) {
    list_add_each(list, "", more);
}

void list_add_words(string_list *list, const char *text) {
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        int size = (int)strcspn(text, " ");
        list_take(list, formatted("%.*s", size, text));
        text += size;
    }
}

void list_add_shell_words(string_list *list, const char *text) {
    static const char gaps[] = " \t\r\n";
    for (text += strspn(text, gaps); *text; text += strspn(text, gaps)) {
        char *word = allocate(strlen(text) + 1, 1), *end = word, quote = '\0';
        for (; *text && (quote || !strchr(gaps, *text)); text++) {
            if (*text == '\\' && text[1] && quote != '\'' && (!quote || strchr("\"\\", text[1])))
                *end++ = *++text;
            else if (quote ? *text == quote : *text == '"' || *text == '\'')
                quote = quote ? '\0' : *text;
            else
                *end++ = *text;
        }
        list_add(list, word);
        free(word);
    }
}

bool list_has(const string_list *list, const char *item) {
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i], item))
            return true;
    return false;
}

void list_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}
