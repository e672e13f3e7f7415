/* One build, for the files of this folder. */
#ifndef HOSTS_COMPILE_BUILD_STATE_H
#define HOSTS_COMPILE_BUILD_STATE_H

#include "hosts/compile/native_build.h"

/* Code that is compiled with one set of flags: the project, or a library. */
typedef struct {
    char *folder;
    bool is_own;             /* from one of the project's own places */
    bool is_used;            /* the compiler has read one of its headers */
    string_list includes;    /* the folders of its headers */
    string_list flags;       /* that it asks for */
    string_list files;       /* its sources and headers */
    string_list needs;       /* the folders of the libraries that its text names a header of */
    string_list other_cases; /* folders of headers that lead to those it spells in another case */
} code_unit;

typedef struct {
    char *path;
    const code_unit *unit; /* NULL for a layer's */
    bool wanted, compiled;
    char *text; /* read when a symbol is first sought */
} build_source;

typedef struct {
    const build_recipe *recipe;
    string_list compiler; /* with the flags that every step gets */
    string_list defines;  /* --define, as flags */
    char *cache;
    char *stem; /* of this project's files in the cache, and the program's path */
    bool quiet;

    string_list layer_folders, bundled_folders; /* each followed by that of its aliases, if any */
    char *generated;                            /* or NULL */

    code_unit project;
    code_unit **libraries;
    size_t library_count, library_capacity;
    string_list unfound;      /* headers that no place has, as paths beside who names them */
    string_list port_writers; /* sources that set pins through a register; see guest_pads.h */

    build_source *sources;
    size_t source_count, source_capacity;
    string_list stems; /* of the objects so far */
    string_list read;  /* the files that went into them */
    string_list stand_in_symbols;
    bool lacks_static_runtime;

    char *complaint; /* the compiler's or the linker's, after a step that failed */
} build;

/* build_steps.c: compiles and links what has changed, and lists the libraries. */
bool bring_up_to_date(build *job, epd_error *error);

/* find_libraries.c: follows the #include lines from the project, taking no notice of #if, and so
 * finds each library that may be needed. */
bool find_libraries(build *job, epd_error *error);

/* For a header that only the compiler saw named. False if that finds nothing new. */
bool add_library_for(build *job, const char *header);

/* The -I and -D flags for a unit's sources, or for a layer's if it is NULL. */
void add_unit_flags(const build *job, const code_unit *unit, string_list *command);

/* A folder in the cache with these files, as name and text in turn. The caller frees it. */
char *generated_folder(const build *job, const string_list *files, epd_error *error);

/* link_program.c: if linking misses symbols, this marks the sources that may define them as
 * wanted, and says to try again. */
typedef enum { LINKED, LINK_AGAIN, LINK_FAILED } link_result;
link_result link_program(build *job, epd_error *error);

/* build_advice.c: prints the complaint, and fills `error` with what to do. */
void explain_failure(const build *job, epd_error *error);

#endif
