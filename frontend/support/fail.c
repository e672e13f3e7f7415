#include "support/fail.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/text.h"

bool fail(epd_error *error, const char *format, ...) {
    if (!error)
        return false;
    epd_error result; /* the old message may be one of the arguments */
    va_list values;
    va_start(values, format);
    vsnprintf(result.message, sizeof result.message, format, values);
    va_end(values);
    *error = result;
    return false;
}

int complain(const epd_error *error) {
    fflush(stdout);
    fputs("epdemu: ", stderr);
    text_print_safe(stderr, error->message);
    fputc('\n', stderr);
    return EXIT_UNUSABLE;
}

static _Noreturn void out_of_memory(void) {
    fputs("epdemu: out of memory\n", stderr);
    exit(EXIT_UNUSABLE);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size ? size : 1);
    if (!memory)
        out_of_memory();
    return memory;
}

char *duplicate(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(allocate(size, 1), text, size);
}

char *formatted(const char *format, ...) {
    char *text;
    va_list values;
    va_start(values, format);
    int length = vasprintf(&text, format, values);
    va_end(values);
    if (length < 0)
        out_of_memory();
    return text;
}

/* Faulting small pages in is most of the time that a very large input takes. */
static void prefer_huge_pages(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { LARGE = 16 << 20 };
    size_t offset = (uintptr_t)block % (size_t)getpagesize();
    if (size >= LARGE)
        madvise((char *)block - offset, size + offset, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t room = 16;
    while (room < needed && room <= SIZE_MAX / 2)
        room *= 2;
    void *larger = room < needed ? NULL : reallocarray(items, room, size);
    if (!larger)
        out_of_memory();
    prefer_huge_pages(larger, room * size);
    *capacity = room;
    return larger;
}
