#include "hosts/project/project.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/project/c_project.h"
#include "registry.h"
#include "support/fail.h"

#ifndef WITHOUT_PICO
#include "hosts/pico/pico_project.h"
#endif
#ifndef WITHOUT_RENODE
#include "hosts/renode/renode_project.h"
#endif
#ifndef WITHOUT_MICROPYTHON
#include "hosts/micropython/micropython_project.h"
#endif

enum { LEVELS_SEARCHED = 4, MOST_SUGGESTED = 3 };

/* MicroPython is last, as any project may hold a main.py among its tools. */
static const project_kind *const kinds[] = {
    &platformio_project,  &esp_idf_project,
#ifndef WITHOUT_PICO
    &pico_project,
#endif
#ifndef WITHOUT_RENODE
    &renode_project,
#endif
    &sketch_project,
#ifndef WITHOUT_MICROPYTHON
    &micropython_project,
#endif
};

static const project_kind *recognise(const char *path) {
    for (size_t i = 0; i < sizeof kinds / sizeof(project_kind *); i++)
        if (kinds[i]->recognises(path))
            return kinds[i];
    return NULL;
}

static void add_projects_below(string_list *found, const char *folder, int depth) {
    string_list entries = folder_entries(folder);
    for (size_t i = 0; i < entries.count && found->count <= MOST_SUGGESTED; i++) {
        if (!is_folder(entries.items[i]))
            continue;
        if (recognise(entries.items[i]))
            list_add(found, entries.items[i]);
        else if (depth > 1)
            add_projects_below(found, entries.items[i], depth - 1);
    }
    list_free(&entries);
}

static void append(epd_error *error, const char *before, const char *text) {
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used, "%s%s", before, text);
}

const project_kind *project_kind_of(const char *path, epd_error *error) {
    if (access(path, F_OK) != 0) {
        fail(error, "%s: %s", path, strerror(errno));
        return NULL;
    }
    const project_kind *kind = recognise(path);
    if (kind)
        return kind;
    string_list below = {0};
    add_projects_below(&below, path, LEVELS_SEARCHED);
    fail(error, "%s: %s", path,
         below.count ? "name the project's own folder" : "this is no project, which would have");
    for (size_t i = 0; i < below.count; i++)
        append(error, i ? ", " : ": ", i < MOST_SUGGESTED ? below.items[i] : "...");
    for (size_t i = 0; !below.count && i < sizeof kinds / sizeof(project_kind *); i++)
        append(error, i ? "; or " : " ", kinds[i]->signs);
#if defined(WITHOUT_PICO) || defined(WITHOUT_RENODE) || defined(WITHOUT_MICROPYTHON)
    append(error, ". ", "This epdemu was built without some other kinds");
#endif
    list_free(&below);
    return NULL;
}
