#include "hosts/arduino/folders.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"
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

void add_sources(string_list *sources, const char *folder, int depth) {
    string_list entries = folder_entries(folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (is_folder(path)) {
            if (depth > 0)
                add_sources(sources, path, depth - 1);
        } else if (text_ends_with(path, ".c") || text_ends_with(path, ".cpp") ||
                   text_ends_with(path, ".cc") || text_ends_with(path, ".cxx")) {
            list_add(sources, path);
        }
    }
    list_free(&entries);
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
