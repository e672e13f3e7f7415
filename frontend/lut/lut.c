#include "lut/lut.h"

#include <string.h>

#include "support/fail.h"

lut *lut_list_add(lut_list *list) {
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    return memset(&list->items[list->count++], 0, sizeof *list->items);
}
