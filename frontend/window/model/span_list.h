/* Things that take time, in order of their starts, found by bisection. */
#ifndef WINDOW_MODEL_SPAN_LIST_H
#define WINDOW_MODEL_SPAN_LIST_H

#include "epdemu.h"

#define NO_INDEX SIZE_MAX

typedef struct {
    epd_time start, end;
} time_span;

/* Each item begins with a time_span. */
typedef struct {
    void *items;
    size_t item_size, count, capacity;
} span_list;

/* Appends an item that is zero but for its span, which is empty and at `start`. */
void *span_add(span_list *list, epd_time start);

void *span_item(const span_list *list, size_t index); /* NULL past the end */
void *span_last(const span_list *list);               /* NULL if there is none */

/* The last item to start by `time`, or NO_INDEX. */
size_t span_latest(const span_list *list, epd_time time);

/* The first item to end after `time`, or the count. */
size_t span_unfinished(const span_list *list, epd_time time);

/* The item that has started and not ended at `time`, or NULL. */
void *span_covering(const span_list *list, epd_time time);

#endif
