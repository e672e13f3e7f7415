/* Errors as values, and memory that is there or ends the work in hand. */
#ifndef SUPPORT_FAIL_H
#define SUPPORT_FAIL_H

#include "epdemu.h"

enum { EXIT_DONE = 0, EXIT_DIAGNOSED = 1, EXIT_UNUSABLE = 2 };

/* Fills `error` ("FILE:LINE: cause") and returns false, for `return fail(...)`. */
bool fail(epd_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints the error to standard error, made safe for a terminal, and returns EXIT_UNUSABLE. */
int complain(const epd_error *error);

/* Calls `work`, and fails if memory runs out within it; what the work held is then lost. Every
 * program and every call into the library starts here, so the calls below never return NULL. */
bool guard_memory(void (*work)(void *context), void *context, epd_error *error);
_Noreturn void out_of_memory(void);

void *allocate(size_t count, size_t size); /* zeroed */
char *duplicate(const char *text);
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Returns `items` with room for at least `needed` of them. */
void *grow(void *items, size_t *capacity, size_t needed, size_t size);

#endif
