#include "hosts/arduino/libraries.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/arduino/folders.h"
#include "support/fail.h"

static void add_if_there(string_list *places, const char *folder, const char *below) {
    char *path = folder ? formatted("%s/%s", folder, below) : NULL;
    char *real = path ? realpath(path, NULL) : NULL;
    if (real && !list_has(places, real))
        list_add(places, real);
    free(real);
    free(path);
}

bool library_places(const arguments *args, const char *sketch_folder, string_list *places,
                    epd_error *error) {
    const char *named;
    for (size_t i = 0; (named = arguments_nth(args, "library", i)); i++) {
        if (!is_folder(named))
            return fail(error, "--library %s: there is no such folder", named);
        add_if_there(places, named, ".");
    }
    char *above = duplicate(sketch_folder);
    while (go_up(above))
        if (folder_has(above, "library.properties")) {
            add_if_there(places, above, ".");
            add_if_there(places, above, "..");
        }
    free(above);
    add_if_there(places, sketch_folder, "../libraries");
    add_if_there(places, getenv("ARDUINO_DIRECTORIES_USER"), "libraries");
    add_if_there(places, getenv("HOME"), "Arduino/libraries");
    add_if_there(places, getenv("HOME"), "sketchbook/libraries");
    return true;
}

/* Newer libraries keep everything under src/; older ones at the top and in utility/. */
static char *header_folder(const char *library) {
    return formatted(folder_has(library, "src") ? "%s/src" : "%s", library);
}

static bool offers(const char *library, const char *header) {
    char *folder = header_folder(library);
    bool found = folder_has(folder, header);
    free(folder);
    return found;
}

/* How well a folder's name fits a header's, whatever their case and punctuation: 2 if they are
 * the same, 1 if the folder's goes on ("Adafruit_GFX_Library"), else 0. */
static int likeness(const char *name, const char *header) {
    for (;; name++, header++) {
        name += strspn(name, "_- ");
        header += strspn(header, "_- ");
        if (!*header || *header == '.')
            return *name ? 1 : 2;
        if (tolower((unsigned char)*name) != tolower((unsigned char)*header))
            return 0;
    }
}

static char *best_in_folder(const char *folder, const char *header) {
    string_list entries = folder_entries(folder);
    const char *best = NULL;
    for (size_t i = 0; i < entries.count; i++) {
        const char *library = entries.items[i];
        if (offers(library, header) &&
            (!best || likeness(last_name(library), header) > likeness(last_name(best), header)))
            best = library;
    }
    char *copy = best ? duplicate(best) : NULL;
    list_free(&entries);
    return copy;
}

char *library_with_header(const string_list *places, const char *header) {
    char *library = NULL;
    for (size_t i = 0; i < places->count && !library; i++) {
        const char *place = places->items[i];
        library = offers(place, header) ? duplicate(place) : best_in_folder(place, header);
    }
    return library;
}

void library_add_includes(const char *library, string_list *flags) {
    char *folder = header_folder(library);
    list_take(flags, formatted("-I%s", folder));
    if (!folder_has(library, "src") && folder_has(library, "utility"))
        list_take(flags, formatted("-I%s/utility", library));
    free(folder);
}

void library_add_sources(const char *library, string_list *sources) {
    bool newer = folder_has(library, "src");
    if (!newer)
        add_sources(sources, library, 0);
    char *below = formatted("%s/%s", library, newer ? "src" : "utility");
    add_sources(sources, below, newer ? ALL_LEVELS : 0);
    free(below);
}
