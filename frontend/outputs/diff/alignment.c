#include "outputs/diff/alignment.h"

#include <stdlib.h>

#include "support/fail.h"

/* Any two displays pair more cheaply than both going alone. Past MAX_CELLS, they pair in order. */
enum {
    ALONE = 5,
    OTHER_GLASS = 3,
    OTHER_RAM = 2,
    OTHER_SETTINGS = 2,
    OTHER_SEQUENCE = 2,
    MAX_CELLS = 1 << 22
};

bool digests_equal(const display_digest *a, const display_digest *b) {
    return a->settings == b->settings && a->ram == b->ram && a->glass == b->glass;
}

static uint32_t cost_of(const display_digest *a, const display_digest *b) {
    return OTHER_GLASS * (a->glass != b->glass) + OTHER_RAM * (a->ram != b->ram) +
           OTHER_SETTINGS * (a->settings != b->settings) +
           OTHER_SEQUENCE * (a->sequence != b->sequence);
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* The edit distance from each pair of places to the ends, in `rows` + 1 rows of `columns` + 1. */
static uint32_t *costs_to_the_end(const display_digest *a, size_t rows, const display_digest *b,
                                  size_t columns) {
    uint32_t *costs = allocate((rows + 1) * (columns + 1), sizeof *costs);
    for (size_t i = rows + 1; i-- > 0;) {
        for (size_t j = columns + 1; j-- > 0;) {
            uint32_t *here = costs + i * (columns + 1) + j;
            if (i == rows || j == columns)
                *here = (uint32_t)(ALONE * (rows - i + columns - j));
            else
                *here = least(here[columns + 2] + cost_of(&a[i], &b[j]),
                              ALONE + least(here[1], here[columns + 1]));
        }
    }
    return costs;
}

display_pair *align_displays(const digest_list *a, const digest_list *b, size_t *count) {
    display_pair *pairs = allocate(a->count + b->count + 1, sizeof *pairs);
    size_t head = 0, tail = 0, shorter = a->count < b->count ? a->count : b->count;
    while (head < shorter && digests_equal(&a->digests[head], &b->digests[head]))
        head++;
    while (head + tail < shorter &&
           digests_equal(&a->digests[a->count - 1 - tail], &b->digests[b->count - 1 - tail]))
        tail++;
    size_t rows = a->count - head - tail, columns = b->count - head - tail;
    uint32_t *costs = rows && columns && rows <= MAX_CELLS / columns
                          ? costs_to_the_end(a->digests + head, rows, b->digests + head, columns)
                          : NULL;
    *count = 0;
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        bool a_is_between = i >= head && i < head + rows,
             b_is_between = j >= head && j < head + columns;
        bool takes_a = a_is_between || !b_is_between, takes_b = b_is_between || !a_is_between;
        if (costs && a_is_between && b_is_between) {
            const uint32_t *here = costs + (i - head) * (columns + 1) + j - head;
            if (*here != here[columns + 2] + cost_of(&a->digests[i], &b->digests[j])) {
                takes_b = *here == ALONE + here[1];
                takes_a = !takes_b;
            }
        }
        pairs[(*count)++] =
            (display_pair){{takes_a ? i++ : NO_DISPLAY, takes_b ? j++ : NO_DISPLAY}};
    }
    free(costs);
    return pairs;
}
