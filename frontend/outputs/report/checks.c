#include "outputs/report/checks.h"

#include <stdlib.h>

#include "support/fail.h"

void checks_add(check_list *checks, check entry) {
    checks->items = grow(checks->items, &checks->capacity, checks->count + 1, sizeof entry);
    checks->items[checks->count++] = entry;
}

bool checks_passed(const check_list *checks) {
    for (size_t i = 0; i < checks->count; i++)
        if (!checks->items[i].passed)
            return false;
    return true;
}

void checks_free(check_list *checks) {
    for (size_t i = 0; i < checks->count; i++) {
        free(checks->items[i].subject);
        free(checks->items[i].message);
        free(checks->items[i].summary);
        free(checks->items[i].difference_path);
    }
    free(checks->items);
    *checks = (check_list){0};
}
