/* An Arduino sketch, with its files found as the IDE finds them. */
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/libraries.h"
#include "hosts/project/c_project.h"
#include "support/fail.h"
#include "support/text.h"

static bool is_tab(const char *path) {
    return (text_ends_with(path, ".ino") || text_ends_with(path, ".pde")) && !is_folder(path);
}

static bool is_main_tab(const char *path, const char *folder) {
    size_t size = strlen(last_name(folder));
    const char *name = last_name(path);
    return strlen(name) == size + strlen(".ino") && !strncmp(name, last_name(folder), size);
}

static bool has_setup(const char *path, const char *folder) {
    (void)folder;
    epd_error unreadable;
    char *text = read_text(path, &unreadable);
    bool found = text && strstr(text, "void setup");
    free(text);
    return found;
}

static void add_tabs_that(string_list *tabs, const string_list *all, const char *folder,
                          bool (*fits)(const char *path, const char *folder)) {
    for (size_t i = 0; i < all->count; i++)
        if (!fits || fits(all->items[i], folder))
            list_add_once(tabs, all->items[i]);
}

/* A file brings the rest of its folder only if that folder is named after one of its .ino files. A
 * folder that was renamed, as a download is, starts with the tab that has setup. */
static bool add_sketch_files(const char *path, c_project *project, epd_error *error) {
    build_recipe *recipe = &project->recipe;
    if (!is_folder(path) && !is_tab(path))
        return fail(error, "%s: a sketch is an .ino file or its folder%s", path,
                    text_ends_with(path, ".elf") ? "; \"epdemu avr\" runs ELF files" : "");
    string_list all = {0};
    add_files(&all, project->folder, 0, is_tab);
    add_tabs_that(&recipe->tabs, &all, project->folder, is_main_tab);
    if (is_folder(path) || recipe->tabs.count) {
        if (!recipe->tabs.count)
            add_tabs_that(&recipe->tabs, &all, project->folder, has_setup);
        add_tabs_that(&recipe->tabs, &all, project->folder, NULL);
        add_sources(&recipe->sources, project->folder, 0);
        char *below = formatted("%s/src", project->folder);
        add_sources(&recipe->sources, below, ALL_LEVELS);
        free(below);
    } else {
        list_take(&recipe->tabs, realpath(path, NULL));
    }
    list_free(&all);
    return recipe->tabs.count || recipe->sources.count ||
           fail(error, "%s: the folder holds no .ino or C++ file", path);
}

/* As "esp32:esp32:d32", after one of these keys. */
static const board_model *board_in(const char *folder, const char *file, const char *key) {
    char *text = read_text_in(folder, file), *value = text ? strstr(text, key) : NULL;
    if (value) {
        value += strlen(key) + strspn(value + strlen(key), "\"': \t");
        value[strcspn(value, "\"' \r\n")] = '\0';
    }
    const board_model *model = value ? board_model_named(value) : NULL;
    free(text);
    return model;
}

static bool read_sketch(const char *path, c_project *project, bool surely, epd_error *error) {
    build_recipe *recipe = &project->recipe;
    project->uses_arduino = true;
    if (!add_sketch_files(path, project, error))
        return false;
    add_if_there(&recipe->places, project->folder, "libraries");
    add_if_there(&recipe->places, project->folder, "lib");
    recipe->own_places = recipe->places.count;
    add_usual_places(&recipe->places, project->folder);
    if (project->board)
        return true;
    project->board_reason = "from sketch.yaml";
    if (!surely && (project->board = board_in(project->folder, "sketch.yaml", "fqbn")))
        return true;
    project->board_reason = "from .vscode/arduino.json";
    if (surely ||
        !(project->board = board_in(project->folder, ".vscode/arduino.json", "\"board\"")))
        guess_board(project, surely);
    return true;
}

static bool read_for_likely_board(const arguments *args, const char *path, c_project *project,
                                  epd_error *error) {
    (void)args;
    return read_sketch(path, project, false, error);
}

static bool read_for_sure_board(const arguments *args, const char *path, c_project *project,
                                epd_error *error) {
    (void)args;
    return read_sketch(path, project, true, error);
}

static bool is_sketch(const char *path) {
    string_list tabs = {0};
    add_files(&tabs, path, 0, is_tab);
    bool found = tabs.count || is_tab(path);
    list_free(&tabs);
    return found;
}

static int run_sketch(const arguments *args, const char *path) {
    return c_project_run(args, path, read_for_likely_board);
}

const project_kind sketch_project = {"an .ino file", is_sketch, run_sketch};

int arduino_run(const arguments *args, const char *path) {
    if (!is_sketch(path) && platformio_project.recognises(path))
        return platformio_project.run(args, path);
    return c_project_run(args, path, read_for_sure_board);
}
