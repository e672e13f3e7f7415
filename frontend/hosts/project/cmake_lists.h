/* As much of CMake as a component's CMakeLists.txt mostly uses: variables, lists, globs and simple
 * conditions. Other commands are passed to the caller. */
#ifndef HOSTS_PROJECT_CMAKE_LISTS_H
#define HOSTS_PROJECT_CMAKE_LISTS_H

#include "hosts/compile/string_list.h"

/* Zeroed is empty. The lists run side by side, and a value's items are parted by semicolons. */
typedef struct {
    string_list names, values;
} cmake_variables;

void cmake_set(cmake_variables *variables, const char *name, const char *value);
const char *cmake_get(const cmake_variables *variables, const char *name); /* "" if unset */
void cmake_add_items(string_list *items, const char *value);
void cmake_variables_free(cmake_variables *variables);

/* `name` is in lower case. */
typedef void cmake_handler(void *context, const char *name, const string_list *words);

void cmake_run(const char *text, const char *folder, cmake_variables *variables,
               cmake_handler *handle, void *context);

#endif
