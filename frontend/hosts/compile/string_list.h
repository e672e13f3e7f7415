/* Lists of strings that they own: paths, and the words of commands. */
#ifndef HOSTS_COMPILE_STRING_LIST_H
#define HOSTS_COMPILE_STRING_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed is empty. Once it holds anything, `items` ends in NULL. */
typedef struct {
    char **items;
    size_t count, capacity;
} string_list;

void list_take(string_list *list, char *item);
void list_add(string_list *list, const char *item);
bool list_add_once(string_list *list, const char *item); /* false if it is there already */
void list_add_each(string_list *list, const char *prefix, const string_list *more);
void list_add_all(string_list *list, const string_list *more);
void list_add_words(string_list *list, const char *text);       /* split at spaces */
void list_add_shell_words(string_list *list, const char *text); /* with quotes and backslashes */
bool list_has(const string_list *list, const char *item);
void list_free(string_list *list);

#endif
