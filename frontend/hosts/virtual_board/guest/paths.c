/* This uses the calls that end in "at", as a vendor's layer may have taken the others over. */
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "guest_paths.h"

enum { OPEN_FOLDERS = 16 };

static int is_named(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

bool guest_folder_entry(const char *folder, int index, char name[256]) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_named, alphasort);
    for (int i = 0; i < count; i++) {
        if (i == index)
            snprintf(name, sizeof entries[i]->d_name, "%s", entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return index < count;
}

/* `last` is the path's last name. */
static void match_case(char *path, char *last) {
    char name[256];
    if (faccessat(AT_FDCWD, path, F_OK, 0) == 0)
        return;
    last[-1] = '\0';
    for (int i = 0; guest_folder_entry(path, i, name); i++)
        if (!strcasecmp(name, last))
            memcpy(last, name, strlen(last));
    last[-1] = '/';
}

guest_path guest_path_of(const char *path, int manner) {
    guest_path real;
    size_t root = (size_t)snprintf(real.text, sizeof real.text, "%s", guest_files()), used = root;
    for (size_t size; (size = strcspn(path += strspn(path, "/"), "/")); path += size) {
        if (size == 2 && !strncmp(path, "..", 2)) {
            used = used > root ? (size_t)(strrchr(real.text, '/') - real.text) : root;
            real.text[used] = '\0';
        } else if (used + size + 2 < sizeof real.text && !(size == 1 && *path == '.')) {
            if (manner & GUEST_PATH_MAKES_FOLDERS)
                mkdirat(AT_FDCWD, real.text, S_IRWXU);
            used += (size_t)sprintf(real.text + used, "/%.*s", (int)size, path);
            if (manner & GUEST_PATH_ANY_CASE)
                match_case(real.text, real.text + used - size);
        }
    }
    return real;
}

static uint64_t size_so_far;

static int add_size(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)path, (void)place;
    size_so_far += kind == FTW_F ? (uint64_t)status->st_size : 0;
    return 0;
}

uint64_t guest_files_size(void) {
    size_so_far = 0;
    nftw(guest_files(), add_size, OPEN_FOLDERS, FTW_PHYS);
    return size_so_far;
}

static int erase(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    if (place->level)
        unlinkat(AT_FDCWD, path, kind == FTW_DP ? AT_REMOVEDIR : 0);
    return 0;
}

void guest_files_erase(void) {
    nftw(guest_files(), erase, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
