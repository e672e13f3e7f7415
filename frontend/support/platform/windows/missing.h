/* The functions of glibc and the BSDs that Windows lacks. The build includes this in every file. */
#ifndef SUPPORT_PLATFORM_WINDOWS_MISSING_H
#define SUPPORT_PLATFORM_WINDOWS_MISSING_H

#include <stddef.h>

char *strcasestr(const char *text, const char *part);
char *strsep(char **rest, const char *separators);
char *stpcpy(char *to, const char *from);
char *strchrnul(const char *text, int letter);
char *strndup(const char *text, size_t most);
void *memmem(const void *bytes, size_t size, const void *part, size_t part_size);
void *memrchr(const void *bytes, int byte, size_t size);
void *reallocarray(void *items, size_t count, size_t size);

#endif
