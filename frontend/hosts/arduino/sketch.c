#include "hosts/arduino/sketch.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/arduino/folders.h"
#include "support/fail.h"
#include "support/text.h"

static bool is_tab(const char *path) {
    return (text_ends_with(path, ".ino") || text_ends_with(path, ".pde")) && !is_folder(path);
}

static bool is_main_tab(const char *path, const char *folder) {
    size_t size = strlen(last_name(folder));
    const char *name = last_name(path);
    return is_tab(path) && strlen(name) == size + strlen(".ino") &&
           !strncmp(name, last_name(folder), size);
}

static void add_tabs(sketch *files, const string_list *entries, bool main_tab) {
    for (size_t i = 0; i < entries->count; i++)
        if (is_tab(entries->items[i]) && is_main_tab(entries->items[i], files->folder) == main_tab)
            list_add(&files->tabs, entries->items[i]);
}

bool sketch_open(sketch *files, const char *path, epd_error *error) {
    *files = (sketch){.path = realpath(path, NULL)};
    if (!files->path)
        return fail(error, "%s: %s", path, strerror(errno));
    bool whole_folder = is_folder(files->path);
    if (!whole_folder && !is_tab(files->path))
        return fail(error, "%s: a sketch is an .ino file or its folder%s", path,
                    text_ends_with(path, ".elf") ? "; \"epdemu avr\" runs ELF files" : "");
    files->folder = duplicate(files->path);
    if (!whole_folder)
        go_up(files->folder);

    string_list entries = folder_entries(files->folder);
    add_tabs(files, &entries, true);
    if (whole_folder || files->tabs.count) {
        add_tabs(files, &entries, false);
        add_sources(&files->sources, files->folder, 0);
        char *below = formatted("%s/src", files->folder);
        add_sources(&files->sources, below, ALL_LEVELS);
        free(below);
    } else {
        list_add(&files->tabs, files->path);
    }
    list_free(&entries);
    if (!files->tabs.count && !files->sources.count)
        return fail(error, "%s: the folder holds no .ino or C++ file", path);
    return true;
}

void sketch_free(sketch *files) {
    free(files->path);
    free(files->folder);
    list_free(&files->tabs);
    list_free(&files->sources);
}
