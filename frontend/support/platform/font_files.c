#include "support/platform/font_files.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/source_file.h"

enum { MAX_FONT_SIZE = 16 << 20, DEEPEST_FOLDER = 3 };

static const char *const families[][FACE_COUNT] = {
    {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf"},
    {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf", "LiberationMono-Regular.ttf"},
    {"NotoSans-Regular.ttf", "NotoSans-Bold.ttf", "NotoSansMono-Regular.ttf"},
    {"arial.ttf", "arialbd.ttf", "cour.ttf"},
    {"Arial.ttf", "Arial Bold.ttf", "Courier New.ttf"},
};

/* Each lies under the folder that its variable names, if it has one. */
static const struct {
    const char *variable, *folder;
} places[] = {
    {NULL, "/usr/share/fonts/truetype/dejavu"},
    {NULL, "/usr/share/fonts"},
    {NULL, "/usr/local/share/fonts"},
    {NULL, "/System/Library/Fonts"},
    {"HOME", "/.local/share/fonts"},
    {"HOME", "/.fonts"},
    {"WINDIR", "/Fonts"},
};

static uint8_t *read_font(const char *folder, const char *name) {
    epd_error ignored;
    char *path = formatted("%s/%s", folder, name);
    source_file *file = source_open(path, &ignored);
    free(path);
    size_t size = 0;
    uint8_t *bytes = file ? source_read_all(file, MAX_FONT_SIZE, &size, &ignored) : NULL;
    source_close(file);
    if (size)
        return bytes;
    free(bytes);
    return NULL;
}

static uint8_t *search_folder(const char *folder, const char *name, int depth) {
    DIR *listing = opendir(folder);
    if (!listing)
        return NULL;
    uint8_t *bytes = read_font(folder, name);
    for (const struct dirent *entry; !bytes && depth && (entry = readdir(listing));) {
        if (entry->d_name[0] == '.')
            continue;
        char *inner = formatted("%s/%s", folder, entry->d_name);
        bytes = search_folder(inner, name, depth - 1);
        free(inner);
    }
    closedir(listing);
    return bytes;
}

static uint8_t *find_font(const char *name) {
    uint8_t *bytes = NULL;
    for (size_t i = 0; !bytes && i < sizeof places / sizeof *places; i++) {
        const char *root = places[i].variable ? getenv(places[i].variable) : "";
        char *folder = root ? formatted("%s%s", root, places[i].folder) : NULL;
        bytes = folder ? search_folder(folder, name, DEEPEST_FOLDER) : NULL;
        free(folder);
    }
    return bytes;
}

bool font_files_find(font_files *files, epd_error *error) {
    *files = (font_files){0};
    for (int face = 0; face < FACE_COUNT; face++) {
        for (size_t i = 0; !files->bytes[face] && i < sizeof families / sizeof *families; i++)
            files->bytes[face] = find_font(families[i][face]);
        if (!files->bytes[face]) {
            font_files_free(files);
            return fail(error, "the font %s was not found; install the package fonts-dejavu-core",
                        families[0][face]);
        }
    }
    return true;
}

void font_files_free(font_files *files) {
    for (int face = 0; face < FACE_COUNT; face++)
        free((void *)files->bytes[face]);
    *files = (font_files){0};
}
