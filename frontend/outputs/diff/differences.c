#include "outputs/diff/differences.h"

#include <stdarg.h>
#include <stdlib.h>

#include "support/fail.h"

enum { LINE_SIZE = 640 };

void difference_add(difference_list *list, const char *topic, bool can_show, const char *format,
                    ...) {
    char text[LINE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    difference *added = &list->items[list->count++];
    *added = (difference){.text = duplicate(text), .can_show = can_show};
    snprintf(added->topic, sizeof added->topic, "%s", topic);
}

void difference_more(difference_list *list, const char *format, ...) {
    char text[LINE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    difference *last = &list->items[list->count - 1];
    char *joined = formatted("%s\n%s", last->text, text);
    free(last->text);
    last->text = joined;
}

void differences_free(difference_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].text);
    free(list->items);
}
