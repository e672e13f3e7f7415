#include "hosts/arduino/string_list.h"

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

void list_add_all(string_list *list, const string_list *more) {
    for (size_t i = 0; i < more->count; i++)
        list_add(list, more->items[i]);
}

void list_add_words(string_list *list, const char *text) {
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        int size = (int)strcspn(text, " ");
        list_take(list, formatted("%.*s", size, text));
        text += size;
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
