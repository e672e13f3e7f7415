#include "commands/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, KEPT_BYTES = 4 * HUGE_PAGE };

void heap_prepare(void) {
#if defined M_MMAP_THRESHOLD && defined MADV_HUGEPAGE
    static char *volatile padding; /* holds the heap up to the huge page */
    if (!mallopt(M_MMAP_THRESHOLD, KEPT_BYTES) || !mallopt(M_TRIM_THRESHOLD, KEPT_BYTES))
        return;
    padding = malloc(2 * HUGE_PAGE);
    if (!padding)
        return;
    size_t lead = HUGE_PAGE - (uintptr_t)padding % HUGE_PAGE;
    madvise(padding + lead, HUGE_PAGE, MADV_HUGEPAGE);
    char *shrunk = realloc(padding, lead);
    if (shrunk)
        padding = shrunk;
#endif
}
