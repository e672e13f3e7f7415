/* The file system as a list, for platforms that have no dialogs. What is typed is a path: its
 * folder is listed, narrowed by the rest. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/fail.h"
#include "window/state/opening.h"
#include "window/state/saving.h"

enum { ENTRY_FOLDER, ENTRY_FILE };
enum { MOST_ENTRIES = 5000 };

/* The caller frees it. */
static char *typed_path(const prompt *asked) {
    const char *typed = asked->typed.text, *home = getenv("HOME");
    return home && strncmp(typed, "~/", 2) == 0 ? formatted("%s%s", home, typed + 1)
                                                : duplicate(typed);
}

static int folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

static int by_kind_and_name(const void *first, const void *second) {
    const prompt_item *a = first, *b = second;
    return a->kind != b->kind ? a->kind - b->kind : strcasecmp(a->label, b->label);
}

static void offer_parent(prompt *asked, const char *folder) {
    if (strcmp(folder, "/") == 0)
        return;
    char *parent = formatted("%s../", folder);
    const char *last = folder + strlen(folder) - (*folder != '\0');
    while (last > folder && last[-1] != '/')
        last--;
    if (*last && *last != '.')
        parent[last - folder] = '\0';
    prompt_add(asked, (prompt_item){.kind = ENTRY_FOLDER, .text = parent}, "../", "up");
    free(parent);
}

static void offer_entry(prompt *asked, const char *folder, const char *name, bool with_files) {
    char *path = formatted("%s%s/", folder, name), size[32];
    char *slash = path + strlen(path) - 1;
    struct stat entry;
    *slash = '\0';
    bool exists = stat(path, &entry) == 0;
    if (exists && S_ISDIR(entry.st_mode)) {
        *slash = '/';
        prompt_add(asked, (prompt_item){.kind = ENTRY_FOLDER, .text = path}, path + strlen(folder),
                   "");
    } else if (exists && with_files && S_ISREG(entry.st_mode)) {
        snprintf(size, sizeof size, "%.0f kB", ceil((double)entry.st_size / 1000));
        prompt_add(asked, (prompt_item){.kind = ENTRY_FILE, .text = path}, name, size);
    }
    free(path);
}

static void offer_folder(prompt *asked, const char *path, bool with_files) {
    char *folder = formatted("%.*s", folder_size(path), path);
    const char *part = path + folder_size(path);
    if (!*part)
        offer_parent(asked, folder);
    size_t first = asked->count;
    DIR *listing = opendir(*folder ? folder : ".");
    for (const struct dirent *entry;
         listing && asked->count < MOST_ENTRIES && (entry = readdir(listing));)
        if ((entry->d_name[0] != '.' || *part == '.') && strcasestr(entry->d_name, part))
            offer_entry(asked, folder, entry->d_name, with_files);
    if (listing)
        closedir(listing);
    if (asked->count > first)
        qsort(asked->items + first, asked->count - first, sizeof *asked->items, by_kind_and_name);
    free(folder);
}

static void list_to_open(workspace *work) {
    prompt *asked = &work->asked;
    char *path = typed_path(asked);
    offer_folder(asked, path, true);
    for (size_t i = 0; i < asked->count; i++)
        if (strcmp(asked->items[i].text, path) == 0)
            asked->chosen = i;
    free(path);
}

static void choose_to_open(workspace *work, const prompt_item *item) {
    if (item->kind == ENTRY_FOLDER)
        prompt_open(work, &open_prompt, 0, item->text);
    else
        open_path(work, item->text);
}

const prompt_kind open_prompt = {"Open", "A path, or part of a name", true, list_to_open,
                                 choose_to_open};

/* The prompt is about an app_save_kind. */
static void list_to_save(workspace *work) {
    prompt *asked = &work->asked;
    char *path = typed_path(asked);
    struct stat entry;
    bool exists = stat(path, &entry) == 0;
    char *label = formatted("%s %s", exists ? "Replace" : "Save as", base_name(path));
    if (path[folder_size(path)] && !(exists && S_ISDIR(entry.st_mode)))
        prompt_add(asked, (prompt_item){.kind = ENTRY_FILE, .text = path, .warns = exists}, label,
                   exists ? "it exists already" : "");
    if (asked->count)
        path[folder_size(path)] = '\0';
    offer_folder(asked, path, false);
    free(label);
    free(path);
}

static void choose_to_save(workspace *work, const prompt_item *item) {
    app_save_kind kind = (app_save_kind)work->asked.about;
    if (item->kind == ENTRY_FILE)
        save_to_path(work, kind, item->text);
    else
        ask_where_to_save(work, kind, item->text);
}

const prompt_kind name_prompt = {"Save", "A name or a path", true, list_to_save, choose_to_save};
