/* Builds firmware for this machine, against the virtual board, keeping the objects for next time.
 * An unchanged project starts no compiler. */
#ifndef HOSTS_COMPILE_NATIVE_BUILD_H
#define HOSTS_COMPILE_NATIVE_BUILD_H

#include "hosts/compile/string_list.h"
#include "support/arguments.h"

/* --library, --define, --compiler-flag, --cache */
extern const option build_options[];

/* Paths are absolute. Any list may be empty. */
typedef struct {
    const char *name;   /* as the user gave it */
    const char *folder; /* the project's */
    bool signed_char;   /* as on an AVR */

    string_list sources;
    string_list spare_sources; /* compiled only if one of their symbols is missed */
    string_list tabs;          /* .ino files, which are joined and given prototypes */
    string_list includes;      /* folders, for the project's own sources */
    string_list flags;         /* -D, -I and the like, for its libraries too */
    string_list own_flags, c_flags, cxx_flags;

    /* Our folders under libexec that make up the vendor's API, such as "arduino"; "guest" is always
     * there. They are on the include path. Of their sources, those named start.c or start.cpp are
     * always linked, and the others when one of their symbols is missed. They are compiled once for
     * all projects, with `layer_flags` (which everything gets) and without the project's flags. A
     * layer's aliases.txt gives its headers more names, and its link.txt holds linker options. */
    string_list layers;
    string_list bundled; /* more layers, which give way to the project's own libraries */
    string_list layer_flags;

    /* Libraries, or folders of them, most preferred first. The first `own_places` are its own. */
    string_list places;
    size_t own_places;
    string_list ignored_libraries; /* by name */
    string_list wanted_libraries;  /* that the project declares and no place has, for messages */

    /* Files that the vendor's tools would generate, as name and text in turn. The project and its
     * libraries can include them, and sources among them are compiled. */
    string_list generated;
} build_recipe;

/* Returns the program's path in the cache, which the caller frees. On a failure, the compiler's own
 * messages have been printed, and `error` says what to do. */
char *native_build(const arguments *args, const build_recipe *recipe, epd_error *error);

/* Adds each --library to the recipe's own places, which must be all that it has so far. */
bool add_named_libraries(const arguments *args, build_recipe *recipe, epd_error *error);

void build_recipe_free(build_recipe *recipe);

#endif
