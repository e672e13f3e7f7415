/* Compiles sources, several at a time, and keeps their objects for the next build. */
#ifndef HOSTS_ARDUINO_OBJECT_CACHE_H
#define HOSTS_ARDUINO_OBJECT_CACHE_H

#include "epdemu.h"
#include "hosts/arduino/string_list.h"

typedef struct {
    string_list command; /* the compiler, its flags, and last the source */
    char *stem;          /* of its files in the cache */
} compilation;

typedef struct {
    compilation *items;
    size_t count, capacity;
} compilation_list;

/* A path in `cache` that stands for these words. The caller frees it. */
char *cache_stem(const char *cache, const char *name, const string_list *words);

/* Takes over `command`. */
void compilations_add(compilation_list *list, const char *cache, string_list command);
void compilations_free(compilation_list *list);

/* Compiles those whose source or headers have changed, and lists all the objects. On a failure,
 * `complaint` is the compiler's, or else `error` is set. */
bool compile_all(const compilation_list *list, bool quiet, string_list *objects, char **complaint,
                 epd_error *error);

#endif
