/* Lines up the displays of two inputs, so that one that is missing does not shift all the rest. */
#ifndef OUTPUTS_DIFF_ALIGNMENT_H
#define OUTPUTS_DIFF_ALIGNMENT_H

#include "outputs/diff/display_state.h"

#define NO_DISPLAY SIZE_MAX

typedef struct {
    size_t displays[2]; /* of A and of B; either may be NO_DISPLAY */
} display_pair;

/* In order. The caller frees them. */
display_pair *align_displays(const digest_list *a, const digest_list *b, size_t *count);

bool digests_equal(const display_digest *a, const display_digest *b);

#endif
