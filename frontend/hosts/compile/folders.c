#include "hosts/compile/folders.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/output_file.h"
#include "support/source_file.h"
#include "support/text.h"

enum { LARGEST_TEXT = 128 << 20 };

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool folder_has(const char *folder, const char *name) {
    char *path = formatted("%s/%s", folder, name);
    bool found = access(path, F_OK) == 0;
    free(path);
    return found;
}

string_list folder_entries(const char *folder) {
    string_list paths = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            list_take(&paths, formatted("%s/%s", folder, entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return paths;
}

bool is_source(const char *path) {
    return text_ends_with(path, ".c") || text_ends_with(path, ".cpp") ||
           text_ends_with(path, ".cc") || text_ends_with(path, ".cxx");
}

bool is_header(const char *path) {
    return text_ends_with(path, ".h") || text_ends_with(path, ".hpp") ||
           text_ends_with(path, ".hh") || text_ends_with(path, ".tpp");
}

void add_files(string_list *files, const char *folder, int depth, bool (*wanted)(const char *)) {
    string_list entries = folder_entries(folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (!is_folder(path) && wanted(path) && access(path, F_OK) == 0)
            list_add(files, path);
        else if (depth > 0 && is_folder(path))
            add_files(files, path, depth - 1, wanted);
    }
    list_free(&entries);
}

void add_sources(string_list *sources, const char *folder, int depth) {
    add_files(sources, folder, depth, is_source);
}

void add_if_there(string_list *paths, const char *folder, const char *below) {
    char *path = !folder         ? NULL
                 : *below == '/' ? duplicate(below)
                                 : formatted("%s/%s", folder, below);
    char *real = path ? realpath(path, NULL) : NULL;
    if (real)
        list_add_once(paths, real);
    free(real);
    free(path);
}

char *find_in_any_case(const char *folder, const char *name) {
    name += strspn(name, "/\\");
    size_t size = strcspn(name, "/\\");
    char *step = formatted("%s/%.*s", folder, (int)size, name);
    string_list entries = access(step, F_OK) == 0 ? (string_list){0} : folder_entries(folder);
    for (size_t i = 0; i < entries.count; i++)
        if (!strcasecmp(entries.items[i], step))
            memcpy(step, entries.items[i], strlen(step));
    list_free(&entries);
    bool there = access(step, F_OK) == 0;
    char *found = !there       ? NULL
                  : name[size] ? find_in_any_case(step, name + size)
                               : duplicate(step);
    free(step);
    return found;
}

bool make_folders(const char *path, epd_error *error) {
    if (is_folder(path))
        return true;
    char *parent = duplicate(path);
    bool ready = !go_up(parent) || make_folders(parent, error);
    free(parent);
    if (ready && mkdir(path, S_IRWXU) != 0 && !(errno == EEXIST && is_folder(path)))
        return fail(error, "%s: cannot make the folder: %s", path, strerror(errno));
    return ready;
}

bool go_up(char *path) {
    char *slash = strrchr(path, '/');
    if (!slash || !strcmp(path, "/"))
        return false;
    slash[slash == path] = '\0';
    return true;
}

const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *read_text(const char *path, epd_error *error) {
    source_file *source = source_open(path, error);
    if (!source)
        return NULL;
    size_t size;
    uint8_t *bytes = source_read_all(source, LARGEST_TEXT, &size, error);
    source_close(source);
    if (!bytes)
        return NULL;
    char *text = memcpy(allocate(size + 1, 1), bytes, size);
    free(bytes);
    return text;
}

char *read_text_in(const char *folder, const char *name) {
    char *path = formatted("%s/%s", folder, name);
    epd_error absent;
    char *text = read_text(path, &absent);
    free(path);
    return text;
}

bool write_if_changed(const char *path, const char *text, epd_error *error) {
    char *old = read_text(path, error), *folder = duplicate(path);
    bool written =
        (old && !strcmp(old, text)) || (go_up(folder) && make_folders(folder, error) &&
                                        output_write_all(path, text, strlen(text), error));
    free(old);
    free(folder);
    return written;
}
