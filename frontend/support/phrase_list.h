/* Phrases joined by commas, for the evidence. What does not fit is left off. */
#ifndef SUPPORT_PHRASE_LIST_H
#define SUPPORT_PHRASE_LIST_H

#include <stddef.h>

typedef struct {
    char text[320];
    size_t count;
} phrase_list;

void phrase_add(phrase_list *list, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
