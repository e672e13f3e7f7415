/* What the board's C library has and this machine's lacks. */
#include <ctype.h>
#include <epdemu_newlib.h>
#include <stdbool.h>
#include <string.h>

#if !__GLIBC_PREREQ(2, 38)
size_t strlcpy(char *to, const char *from, size_t room) {
    size_t size = strlen(from), copied = size < room ? size : room - 1;
    if (room)
        ((char *)memmove(to, from, copied))[copied] = '\0';
    return size;
}

size_t strlcat(char *to, const char *from, size_t room) {
    size_t used = strnlen(to, room);
    return used + strlcpy(to + used, from, room - used);
}
#endif

static char *convert(char *text, int (*change)(int)) {
    for (char *letter = text; *letter; letter++)
        *letter = (char)change((unsigned char)*letter);
    return text;
}

char *strupr(char *text) {
    return convert(text, toupper);
}

char *strlwr(char *text) {
    return convert(text, tolower);
}

/* The Arduino core has its own. */
#ifndef ARDUINO
char *utoa(unsigned value, char *text, int base) {
    unsigned divisor = base >= 2 && base <= 36 ? (unsigned)base : 10;
    size_t digits = 1;
    for (unsigned rest = value; rest /= divisor;)
        digits++;
    for (text[digits] = '\0'; digits--; value /= divisor)
        text[digits] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % divisor];
    return text;
}

char *itoa(int value, char *text, int base) {
    bool negative = value < 0 && base == 10;
    *text = '-';
    utoa(negative ? 0U - (unsigned)value : (unsigned)value, text + negative, base);
    return text;
}
#endif
