#include "hosts/compile/libraries.h"

#include <cjson/cJSON.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/compile/folders.h"
#include "support/fail.h"

enum { LEVELS_ABOVE = 3 };

static cJSON *read_manifest(const char *library) {
    char *text = read_text_in(library, "library.json");
    cJSON *manifest = text ? cJSON_Parse(text) : NULL;
    free(text);
    return manifest;
}

static const cJSON *build_item(const cJSON *manifest, const char *key) {
    return cJSON_GetObjectItem(cJSON_GetObjectItem(manifest, "build"), key);
}

void library_add_flags(const char *library, string_list *flags) {
    cJSON *manifest = read_manifest(library);
    const cJSON *given = build_item(manifest, "flags"), *item;
    string_list words = {0}, folders = {0};
    if (cJSON_IsString(given))
        list_add_shell_words(&words, given->valuestring);
    cJSON_ArrayForEach(item, given) {
        if (cJSON_IsString(item))
            list_add_shell_words(&words, item->valuestring);
    }
    for (char *const *next = words.items; next && *next; next++) {
        const char *word = *next;
        bool defines = !strncmp(word, "-D", 2), includes = !strncmp(word, "-I", 2);
        const char *value = !(defines || includes) ? NULL : word[2] ? word + 2 : next[1];
        if (value && defines)
            list_take(flags, formatted("-D%s", value));
        if (value && includes)
            add_if_there(&folders, library, value);
    }
    list_add_each(flags, "-I", &folders);
    list_free(&folders);
    list_free(&words);
    cJSON_Delete(manifest);
}

static void add_named_folder(string_list *folders, const char *library, const cJSON *manifest,
                             const char *key, const char *usual) {
    const char *named = cJSON_GetStringValue(build_item(manifest, key));
    add_if_there(folders, library, named ? named : usual);
}

/* Newer libraries keep everything under src/ and include/; older ones at the top and in utility/.
 */
void library_add_includes(const char *library, string_list *folders) {
    cJSON *manifest = read_manifest(library);
    string_list own = {0};
    add_named_folder(&own, library, manifest, "srcDir", "src");
    bool older = !own.count;
    add_named_folder(&own, library, manifest, "includeDir", "include");
    if (older) {
        add_if_there(&own, library, ".");
        add_if_there(&own, library, "utility");
    }
    list_add_all(folders, &own);
    list_free(&own);
    cJSON_Delete(manifest);
}

static bool is_code(const char *path) {
    return is_source(path) || is_header(path);
}

static bool is_beside_the_point(const char *name) {
    static const char *const names[] = {"examples", "example", "extras", "test",
                                        "tests",    "docs",    "tools",  "fontconvert"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!strcasecmp(name, names[i]))
            return true;
    return false;
}

void library_add_code(const char *library, string_list *files) {
    string_list folders = {0};
    library_add_includes(library, &folders);
    if (!list_has(&folders, library)) {
        for (size_t i = 0; i < folders.count; i++)
            add_files(files, folders.items[i], ALL_LEVELS, is_code);
        list_free(&folders);
        return;
    }
    list_free(&folders);
    add_files(files, library, 0, is_code);
    folders = folder_entries(library);
    for (size_t i = 0; i < folders.count; i++)
        if (!is_beside_the_point(last_name(folders.items[i])))
            add_files(files, folders.items[i], ALL_LEVELS, is_code);
    list_free(&folders);
}

bool library_always_compiles(const char *library, const char *source) {
    const char *below = source + strlen(library);
    return strncmp(source, library, strlen(library)) != 0 || !strchr(below + 1, '/') ||
           !strncmp(below, "/src/", strlen("/src/")) ||
           !strncmp(below, "/utility/", strlen("/utility/"));
}

/* How well a folder's name fits another, whatever their case and punctuation: 2 if they are the
 * same, 1 if the folder's goes on ("Adafruit_GFX_Library"), else 0. */
static int likeness(const char *name, const char *wanted) {
    for (;; name++, wanted++) {
        name += strspn(name, "_- ");
        wanted += strspn(wanted, "_- ");
        if (!*wanted || *wanted == '.')
            return *name && !strchr("@\r\n", *name) ? 1 : 2;
        if (tolower((unsigned char)*name) != tolower((unsigned char)*wanted))
            return 0;
    }
}

bool library_names_match(const char *name, const char *wanted) {
    return likeness(name, wanted) == 2;
}

/* By its folder, or in its manifest. */
static bool library_is_called(const char *folder, const char *name) {
    cJSON *manifest = read_manifest(folder);
    char *properties = read_text_in(folder, "library.properties");
    const char *in_json = cJSON_GetStringValue(cJSON_GetObjectItem(manifest, "name"));
    const char *line = properties ? strstr(properties, "name=") : NULL;
    bool called = likeness(last_name(folder), name) == 2 ||
                  (in_json && likeness(in_json, name) == 2) ||
                  (line && likeness(line + strlen("name="), name) == 2);
    free(properties);
    cJSON_Delete(manifest);
    return called;
}

static bool offers(const char *library, const char *header, bool any_case,
                   const string_list *ignored) {
    string_list folders = {0};
    library_add_includes(library, &folders);
    bool found = false;
    for (size_t i = 0; i < folders.count && !found; i++) {
        char *path = any_case ? find_in_any_case(folders.items[i], header) : NULL;
        found = path || folder_has(folders.items[i], header);
        free(path);
    }
    list_free(&folders);
    for (size_t i = 0; found && ignored && i < ignored->count; i++)
        found = !library_is_called(library, ignored->items[i]);
    return found;
}

bool library_is_installed(const string_list *places, const char *name) {
    bool found = false;
    for (size_t i = 0; i < places->count && !found; i++) {
        string_list entries = folder_entries(places->items[i]);
        list_add(&entries, places->items[i]);
        for (size_t j = 0; j < entries.count && !found; j++)
            found = library_is_called(entries.items[j], name);
        list_free(&entries);
    }
    return found;
}

char *library_with_header(const char *place, const char *header, bool any_case,
                          const string_list *ignored) {
    if (offers(place, header, any_case, ignored))
        return duplicate(place);
    string_list entries = folder_entries(place);
    const char *best = NULL;
    for (size_t i = 0; i < entries.count; i++) {
        const char *library = entries.items[i];
        if (is_folder(library) && offers(library, header, any_case, ignored) &&
            (!best || likeness(last_name(library), header) > likeness(last_name(best), header)))
            best = library;
    }
    char *real = best ? realpath(best, NULL) : NULL;
    list_free(&entries);
    return real;
}

void add_usual_places(string_list *places, const char *folder) {
    char *above = duplicate(folder);
    for (int level = 1; go_up(above); level++) {
        if (folder_has(above, "library.properties")) {
            add_if_there(places, above, ".");
            add_if_there(places, above, "..");
        }
        bool has_examples = level <= LEVELS_ABOVE &&
                            (folder_has(above, "examples") || folder_has(above, "Examples"));
        if (level == 1 || has_examples)
            add_if_there(places, above, "libraries");
        if (has_examples)
            add_if_there(places, above, "lib");
    }
    free(above);
    add_if_there(places, getenv("ARDUINO_DIRECTORIES_USER"), "libraries");
    add_if_there(places, getenv("HOME"), "Arduino/libraries");
    add_if_there(places, getenv("HOME"), "sketchbook/libraries");
}
