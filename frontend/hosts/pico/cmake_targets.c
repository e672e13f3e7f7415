#include "hosts/pico/cmake_targets.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "support/fail.h"
#include "support/text.h"

enum { MOST_FILES = 2000, DEEPEST_FILE = 16 };

typedef struct {
    cmake_tree *tree;
    const char *folder; /* that relative paths start from */
    int depth, *files_read;
} reading;

cmake_target *cmake_target_named(const cmake_tree *tree, const char *name) {
    for (size_t i = 0; i < tree->count; i++)
        if (!strcmp(tree->targets[i].name, name))
            return &tree->targets[i];
    return NULL;
}

static bool is_keyword(const char *word) {
    static const char *const keywords[] = {"PUBLIC", "PRIVATE", "INTERFACE",        "STATIC",
                                           "SHARED", "OBJECT",  "SYSTEM",           "BEFORE",
                                           "AFTER",  "ALIAS",   "EXCLUDE_FROM_ALL", NULL};
    for (const char *const *keyword = keywords; *keyword; keyword++)
        if (!strcmp(word, *keyword))
            return true;
    return false;
}

/* NULL if there is no such file. */
static char *whole_path(const reading *place, const char *word) {
    static const char wrapper[] = "$<BUILD_INTERFACE:";
    bool is_wrapped = !strncmp(word, wrapper, strlen(wrapper));
    word += is_wrapped ? strlen(wrapper) : 0;
    char *path = formatted("%s/%.*s", *word == '/' ? "" : place->folder,
                           (int)(is_wrapped ? strcspn(word, ">") : strlen(word)), word);
    char *real = realpath(path, NULL);
    free(path);
    return real;
}

static void add_paths(const reading *place, string_list *paths, char *const *words) {
    for (; *words; words++) {
        char *path = is_keyword(*words) ? NULL : whole_path(place, *words);
        if (path && !list_has(paths, path))
            list_add(paths, path);
        free(path);
    }
}

static void add_names(string_list *names, char *const *words) {
    for (; *words; words++)
        if (!is_keyword(*words))
            list_add(names, *words);
}

/* Among a compiler's options, only those that start with -D are macros. */
static void add_defines(string_list *defines, char *const *words, bool are_options) {
    for (; *words; words++) {
        bool has_flag = !strncmp(*words, "-D", 2);
        if (!is_keyword(*words) && !strstr(*words, "$<") && (has_flag || !are_options))
            list_take(defines, formatted("-D%s", *words + (has_flag ? 2 : 0)));
    }
}

static void declare(const reading *place, const string_list *words, bool is_program) {
    cmake_tree *tree = place->tree;
    bool joins_program = list_has(words, "INTERFACE") || list_has(words, "OBJECT");
    cmake_target target = {.name = duplicate(words->items[0]),
                           .folder = duplicate(place->folder),
                           .kind = is_program      ? TARGET_PROGRAM
                                   : joins_program ? TARGET_INTERFACE
                                                   : TARGET_ARCHIVE};
    if (list_has(words, "ALIAS"))
        add_names(&target.links, words->items + 1);
    else
        add_paths(place, &target.sources, words->items + 1);
    tree->targets = grow(tree->targets, &tree->capacity, tree->count + 1, sizeof target);
    tree->targets[tree->count++] = target;
    if (!*cmake_get(&tree->variables, target.name)) /* for if (TARGET ...) */
        cmake_set(&tree->variables, target.name, target.name);
}

static void describe(const reading *place, cmake_target *target, const char *what,
                     char *const *words) {
    if (!strcmp(what, "sources"))
        add_paths(place, &target->sources, words);
    else if (!strcmp(what, "include_directories"))
        add_paths(place, &target->includes, words);
    else if (!strcmp(what, "link_libraries"))
        add_names(&target->links, words);
    else if (text_ends_with(what, "definitions") || !strcmp(what, "compile_options"))
        add_defines(&target->defines, words, strcmp(what, "compile_definitions") != 0);
}

static void read_file(reading place, const char *path);

static void read_another(const reading *place, const char *word, bool is_subdirectory) {
    char *path = whole_path(place, word);
    if (!path)
        return;
    cmake_variables *variables = &place->tree->variables;
    char *list_folder = duplicate(cmake_get(variables, "CMAKE_CURRENT_LIST_DIR"));
    char *file = is_subdirectory ? formatted("%s/CMakeLists.txt", path) : duplicate(path);
    reading inner = *place;
    inner.folder = is_subdirectory ? path : place->folder;
    inner.depth++;
    /* The SDK's own files would only say where the real one is. */
    if (!strstr(last_name(path), "pico_sdk") && !strstr(last_name(path), "pico-sdk") &&
        !strstr(last_name(path), "pico-vscode"))
        read_file(inner, file);
    cmake_set(variables, "CMAKE_CURRENT_LIST_DIR", list_folder);
    cmake_set(variables, "CMAKE_CURRENT_SOURCE_DIR", place->folder);
    free(list_folder);
    free(file);
    free(path);
}

static void handle(void *context, const char *name, const string_list *words) {
    const reading *place = context;
    cmake_variables *variables = &place->tree->variables;
    if (!words->count)
        return;
    const char *first = words->items[0];
    if (!strcmp(name, "project")) {
        cmake_set(variables, "PROJECT_NAME", first);
        cmake_set(variables, "PROJECT_SOURCE_DIR", place->folder);
        if (!place->depth)
            cmake_set(variables, "CMAKE_PROJECT_NAME", first);
    } else if (!strcmp(name, "option") && !*cmake_get(variables, first)) {
        cmake_set(variables, first, words->count > 2 ? words->items[2] : "OFF");
    } else if (!strcmp(name, "pico_is_top_level_project")) {
        cmake_set(variables, first, place->depth ? "0" : "1");
    } else if (!strcmp(name, "add_executable") || !strcmp(name, "add_library")) {
        declare(place, words, !strcmp(name, "add_executable"));
    } else if (!strncmp(name, "add_subdirectory", strlen("add_subdirectory")) ||
               !strcmp(name, "include")) {
        read_another(place, first, strcmp(name, "include") != 0);
    } else if (!strncmp(name, "target_", strlen("target_"))) {
        cmake_target *target = cmake_target_named(place->tree, first);
        if (target)
            describe(place, target, name + strlen("target_"), words->items + 1);
    } else {
        describe(place, &place->tree->everywhere, name + (strncmp(name, "add_", 4) ? 0 : 4),
                 words->items);
    }
}

static void read_file(reading place, const char *path) {
    epd_error ignored;
    bool is_endless = place.depth > DEEPEST_FILE || ++*place.files_read > MOST_FILES;
    char *text = is_endless ? NULL : read_text(path, &ignored), *folder = duplicate(path);
    go_up(folder);
    if (text)
        cmake_run(text, folder, &place.tree->variables, handle, &place);
    free(folder);
    free(text);
}

void cmake_tree_read(cmake_tree *tree, const char *folder) {
    int files_read = 0;
    char *path = formatted("%s/CMakeLists.txt", folder);
    cmake_set(&tree->variables, "CMAKE_SOURCE_DIR", folder);
    read_file((reading){tree, folder, 0, &files_read}, path);
    free(path);
}

static void free_target(cmake_target *target) {
    free(target->name);
    free(target->folder);
    list_free(&target->sources);
    list_free(&target->includes);
    list_free(&target->defines);
    list_free(&target->links);
}

void cmake_tree_free(cmake_tree *tree) {
    for (size_t i = 0; i < tree->count; i++)
        free_target(&tree->targets[i]);
    free(tree->targets);
    free_target(&tree->everywhere);
    cmake_variables_free(&tree->variables);
}
