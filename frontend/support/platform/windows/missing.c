#include <stdint.h>
#include <stdlib.h>
#include <string.h>

char *strcasestr(const char *text, const char *part) {
    size_t length = strlen(part);
    for (; strncasecmp(text, part, length) != 0; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

char *strsep(char **rest, const char *separators) {
    char *word = *rest, *end = word ? strpbrk(word, separators) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return word;
}

char *stpcpy(char *to, const char *from) {
    size_t length = strlen(from);
    return (char *)memcpy(to, from, length + 1) + length;
}

char *strchrnul(const char *text, int letter) {
    while (*text && *text != (char)letter)
        text++;
    return (char *)text;
}

char *strndup(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void *memmem(const void *bytes, size_t size, const void *part, size_t part_size) {
    for (const char *at = bytes; size >= part_size; at++, size--)
        if (memcmp(at, part, part_size) == 0)
            return (void *)at;
    return NULL;
}

void *memrchr(const void *bytes, int byte, size_t size) {
    while (size-- > 0)
        if (((const unsigned char *)bytes)[size] == (unsigned char)byte)
            return (char *)bytes + size;
    return NULL;
}

void *reallocarray(void *items, size_t count, size_t size) {
    return size && count > SIZE_MAX / size ? NULL
                                           : realloc(items, count && size ? count * size : 1);
}
