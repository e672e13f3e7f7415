#include "support/fail.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/platform/system.h"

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

static _Thread_local jmp_buf *innermost_guard;

bool guard_memory(void (*work)(void *context), void *context, epd_error *error) {
    jmp_buf here;
    jmp_buf *outer = innermost_guard;
    if (setjmp(here)) {
        innermost_guard = outer;
        return fail(error, "out of memory");
    }
    innermost_guard = &here;
    work(context);
    innermost_guard = outer;
    return true;
}

_Noreturn void out_of_memory(void) {
    if (innermost_guard)
        longjmp(*innermost_guard, 1);
    abort();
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

void *grow(void *items, size_t *capacity, size_t needed, size_t size) {
    enum { LARGE_BLOCK = 16 << 20 };
    if (items && needed <= *capacity)
        return items;
    size_t room = 16;
    while (room < needed && room <= SIZE_MAX / 2)
        room *= 2;
    void *larger = room < needed ? NULL : reallocarray(items, room, size);
    if (!larger)
        out_of_memory();
    if (room * size >= LARGE_BLOCK)
        system_expect_use(larger, room * size);
    *capacity = room;
    return larger;
}
