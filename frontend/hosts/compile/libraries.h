/* Arduino and PlatformIO libraries: which one a header belongs to, and what is in it. */
#ifndef HOSTS_COMPILE_LIBRARIES_H
#define HOSTS_COMPILE_LIBRARIES_H

#include "hosts/compile/string_list.h"

/* The folder of the library in `place` that offers `header`, or NULL. `place` is a library or a
 * folder of them. The caller frees it. */
char *library_with_header(const char *place, const char *header, bool any_case,
                          const string_list *ignored);

/* Whatever their letter case and punctuation. */
bool library_names_match(const char *name, const char *wanted);

/* Whether one of the places is or holds a library of that name. */
bool library_is_installed(const string_list *places, const char *name);

void library_add_includes(const char *library, string_list *folders);

/* The -D and -I flags that its library.json asks for. */
void library_add_flags(const char *library, string_list *flags);

/* Its sources and headers, but not those of its examples and tests. */
void library_add_code(const char *library, string_list *files);

/* Whether the IDE would compile this source of it. Others are compiled only if they are missed. */
bool library_always_compiles(const char *library, const char *source);

/* Where the IDE keeps libraries for a project in `folder`, most preferred first: the library that
 * it is an example of, "libraries" or "lib" beside or above it, and the user's sketchbook. */
void add_usual_places(string_list *places, const char *folder);

#endif
