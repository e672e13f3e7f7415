/* The programs and libraries that a tree of CMakeLists.txt files declares. */
#ifndef HOSTS_PICO_CMAKE_TARGETS_H
#define HOSTS_PICO_CMAKE_TARGETS_H

#include "hosts/project/cmake_lists.h"

typedef enum { TARGET_PROGRAM, TARGET_ARCHIVE, TARGET_INTERFACE } target_kind;

/* Paths are absolute. */
typedef struct {
    char *name, *folder;
    target_kind kind;
    string_list sources, includes, defines, links;
} cmake_target;

typedef struct {
    cmake_target *targets;
    size_t count, capacity;
    cmake_target everywhere; /* what is not said of one target */
    cmake_variables variables;
} cmake_tree;

/* `tree` starts as zeros, but for any variables that the caller has set. */
void cmake_tree_read(cmake_tree *tree, const char *folder);
void cmake_tree_free(cmake_tree *tree);

/* NULL for one that the tree does not declare, such as the SDK's. */
cmake_target *cmake_target_named(const cmake_tree *tree, const char *name);

#endif
