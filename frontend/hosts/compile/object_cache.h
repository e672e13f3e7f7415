/* Compiles sources, several at a time, and keeps their objects for the next build. */
#ifndef HOSTS_COMPILE_OBJECT_CACHE_H
#define HOSTS_COMPILE_OBJECT_CACHE_H

#include <time.h>

#include "epdemu.h"
#include "hosts/compile/string_list.h"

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

/* Adds the files that the make rule in STEM.d names. */
void add_dependencies(string_list *files, const char *stem);

/* Sums up the state of files, and the names of the code in folders. NULL if one is gone, or has
 * changed since `started`, which may be NULL and does not apply to the first. The caller frees it.
 */
char *fingerprint(const string_list *paths, const struct timespec *started);

/* Takes over `command`. */
void compilations_add(compilation_list *list, const char *cache, string_list command);
void compilations_free(compilation_list *list);

/* Compiles those whose source or headers have changed, and adds all their stems. On a failure,
 * `complaint` is the compiler's, or else `error` is set. */
bool compile_all(const compilation_list *list, bool quiet, string_list *stems, char **complaint,
                 epd_error *error);

#endif
