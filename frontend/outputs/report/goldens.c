#include "outputs/report/goldens.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "outputs/export/stills.h"
#include "support/fail.h"
#include "support/platform/system.h"
#include "support/text.h"

static const char DIGITS[] = "0123456789";

bool golden_is_folder(const char *path) {
    file_kind kind = system_file_facts(path).kind;
    return kind == FILE_FOLDER ||
           (kind == FILE_MISSING && !strchr(path + system_folder_length(path), '.'));
}

static char *path_in(const char *folder, const char *stem, const char *ending) {
    bool has_slash = !folder[system_folder_length(folder)];
    return formatted("%s%s%s%s", folder, has_slash ? "" : "/", stem, ending);
}

/* "2.png" comes before "10.png". */
static int by_name_and_number(const void *first, const void *second) {
    const char *a = *(char *const *)first, *b = *(char *const *)second;
    while (*a && *b) {
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            unsigned long long left = strtoull(a, NULL, 10), right = strtoull(b, NULL, 10);
            if (left != right)
                return left < right ? -1 : 1;
            a += strspn(a, DIGITS);
            b += strspn(b, DIGITS);
        } else if (*a != *b) {
            return (unsigned char)*a - (unsigned char)*b;
        } else {
            a++, b++;
        }
    }
    return strcmp(*(char *const *)first, *(char *const *)second);
}

bool golden_list_read(golden_list *list, const char *folder, epd_error *error) {
    DIR *entries = opendir(folder);
    if (!entries)
        return fail(error, "%s: cannot read: %s", folder, strerror(errno));
    for (const struct dirent *entry; (entry = readdir(entries));) {
        const char *name = entry->d_name;
        if (name[0] == '.' || !text_ends_with(name, ".png") || text_ends_with(name, ".diff.png"))
            continue;
        list->paths = grow(list->paths, &list->capacity, list->count + 1, sizeof *list->paths);
        list->paths[list->count++] = path_in(folder, name, "");
    }
    closedir(entries);
    if (list->count)
        qsort(list->paths, list->count, sizeof *list->paths, by_name_and_number);
    return true;
}

void golden_list_free(golden_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free(list->paths);
    *list = (golden_list){0};
}

kept_picture golden_keep(const image *picture, uint32_t update_index) {
    uLong size = 3 * (uLong)picture->width * (uLong)picture->height;
    uLongf packed_size = compressBound(size);
    uint8_t *room = allocate(packed_size, 1);
    if (compress2(room, &packed_size, picture->rgb, size, Z_BEST_SPEED) != Z_OK)
        out_of_memory();
    uint8_t *packed = memcpy(allocate(packed_size, 1), room, packed_size);
    free(room);
    return (kept_picture){update_index, picture->width, picture->height, packed, packed_size};
}

bool golden_write(const kept_picture *kept, const char *path, epd_error *error) {
    image picture = image_create(kept->width, kept->height);
    uLongf size = 3 * (uLong)picture.width * (uLong)picture.height;
    if (uncompress(picture.rgb, &size, kept->packed, (uLong)kept->size) != Z_OK)
        out_of_memory();
    bool ok = image_write_png(&picture, path, error);
    image_free(&picture);
    return ok;
}

static bool has_our_name(const char *path) {
    const char *name = path + system_folder_length(path);
    size_t stem = strlen("update-");
    return strncmp(name, "update-", stem) == 0 && strspn(name + stem, DIGITS) > 0 &&
           strcmp(name + stem + strspn(name + stem, DIGITS), ".png") == 0;
}

bool golden_replace_folder(const char *folder, const golden_list *old, const kept_picture *kept,
                           size_t count, epd_error *error) {
    for (size_t i = 0; i < old->count; i++)
        if (!has_our_name(old->paths[i]))
            return fail(error,
                        "%s: the run has %zu picture%s and the folder %zu, so --accept cannot "
                        "tell which this one is; empty the folder first",
                        old->paths[i], count, text_plural(count), old->count);
    bool *rewritten = allocate(old->count, sizeof *rewritten);
    bool ok = stills_make_folder(folder, error);
    for (size_t i = 0; ok && i < count; i++) {
        char *path = path_in(folder, stills_stem(kept[i].update_index).text, ".png");
        ok = golden_write(&kept[i], path, error);
        for (size_t j = 0; j < old->count; j++)
            rewritten[j] |= strcmp(old->paths[j], path) == 0;
        free(path);
    }
    for (size_t i = 0; ok && i < old->count; i++)
        if (!rewritten[i] && remove(old->paths[i]) != 0)
            ok = fail(error, "%s: cannot remove: %s", old->paths[i], strerror(errno));
    free(rewritten);
    return ok;
}
