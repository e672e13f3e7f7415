#include "support/phrase_list.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void phrase_add(phrase_list *list, const char *format, ...) {
    char phrase[sizeof list->text];
    va_list values;
    va_start(values, format);
    vsnprintf(phrase, sizeof phrase, format, values);
    va_end(values);
    const char *comma = list->count++ ? ", " : "";
    size_t used = strlen(list->text);
    if (used + strlen(comma) + strlen(phrase) < sizeof list->text)
        stpcpy(stpcpy(list->text + used, comma), phrase);
}
