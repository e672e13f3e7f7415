#include "window/model/span_list.h"

#include <string.h>

#include "support/fail.h"

static time_span *item_at(const span_list *list, size_t index) {
    return (time_span *)((char *)list->items + index * list->item_size);
}

void *span_add(span_list *list, epd_time start) {
    list->items = grow(list->items, &list->capacity, list->count + 1, list->item_size);
    time_span *added = item_at(list, list->count++);
    memset(added, 0, list->item_size);
    added->start = added->end = start;
    return added;
}

void *span_item(const span_list *list, size_t index) {
    return index < list->count ? item_at(list, index) : NULL;
}

void *span_last(const span_list *list) {
    return span_item(list, list->count - 1);
}

static size_t count_up_to(const span_list *list, epd_time time, bool by_end) {
    size_t low = 0, high = list->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const time_span *span = item_at(list, middle);
        if ((by_end ? span->end : span->start) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t span_latest(const span_list *list, epd_time time) {
    return count_up_to(list, time, false) - 1;
}

size_t span_unfinished(const span_list *list, epd_time time) {
    return count_up_to(list, time, true);
}

void *span_covering(const span_list *list, epd_time time) {
    time_span *span = span_item(list, span_latest(list, time));
    return span && time < span->end ? span : NULL;
}
