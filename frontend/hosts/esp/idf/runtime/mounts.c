/* The C library's calls on paths, which link.txt sends here. They reach only what is mounted. */
#include <errno.h>
#include <esp_vfs.h>
#include <fcntl.h>

enum { MOST_MOUNTS = 8, VOLUME_SIZE = 1 << 20, SECTOR_SIZE = 512, CARD_SECTORS = 1 << 21 };

typedef struct {
    guest_path folder;
    int next;
    struct dirent entry;
} listing;

static struct {
    char base[ESP_VFS_PATH_MAX + 1];
    int manner;
} mounts[MOST_MOUNTS];
static int mount_count;

esp_err_t epdemu_mount(const char *base, int manner) {
    if (!base || strlen(base) > ESP_VFS_PATH_MAX)
        return ESP_ERR_INVALID_ARG;
    int index = 0;
    while (index < mount_count && strcmp(mounts[index].base, base) != 0)
        index++;
    if (index == MOST_MOUNTS)
        return ESP_ERR_NO_MEM;
    snprintf(mounts[index].base, sizeof mounts[index].base, "%s", base);
    mounts[index].manner = manner;
    mount_count += index == mount_count;
    return ESP_OK;
}

esp_err_t epdemu_mount_card(const char *base, sdmmc_card_t **card) {
    static sdmmc_card_t the_card = {{"EPDEMU"}, {CARD_SECTORS, SECTOR_SIZE}};
    if (card)
        *card = &the_card;
    return epdemu_mount(base, GUEST_PATH_ANY_CASE);
}

esp_err_t epdemu_volume_sizes(const char *label, size_t *total, size_t *used) {
    (void)label;
    *used = guest_files_size();
    *total = *used + VOLUME_SIZE;
    return ESP_OK;
}

/* Empty, which names no file, if nothing is mounted there. */
static guest_path locate(const char *path, bool creates) {
    for (int i = 0; i < mount_count; i++) {
        size_t size = strlen(mounts[i].base);
        if (!strncmp(path, mounts[i].base, size) && (!path[size] || path[size] == '/'))
            return guest_path_of(path + size,
                                 mounts[i].manner & (creates ? ~0 : GUEST_PATH_ANY_CASE));
    }
    return (guest_path){""};
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
FILE *__real_fopen(const char *path, const char *mode);

FILE *__wrap_fopen(const char *path, const char *mode) {
    return __real_fopen(locate(path, *mode != 'r').text, mode);
}

/* C++'s file streams call this one, from a shared library that no wrapping reaches. */
FILE *fopen64(const char *restrict __filename, const char *restrict __modes) {
    return __wrap_fopen(__filename, __modes);
}

int __wrap_open(const char *path, int flags, ...) {
    return openat(AT_FDCWD, locate(path, flags & O_CREAT).text, flags, S_IRUSR | S_IWUSR);
}

int __wrap_stat(const char *path, struct stat *status) {
    struct stat real;
    if (fstatat(AT_FDCWD, locate(path, false).text, &real, 0) != 0)
        return -1;
    *status = (struct stat){.st_mode = real.st_mode, .st_size = real.st_size};
    return 0;
}

int __wrap_access(const char *path, int mode) {
    return faccessat(AT_FDCWD, locate(path, false).text, mode, 0);
}

int __real_truncate(const char *path, off_t size);

int __wrap_truncate(const char *path, off_t size) {
    return __real_truncate(locate(path, false).text, size);
}

int __wrap_mkdir(const char *path, mode_t mode) {
    return mkdirat(AT_FDCWD, locate(path, true).text, mode | S_IRWXU);
}

int __wrap_rmdir(const char *path) {
    return unlinkat(AT_FDCWD, locate(path, false).text, AT_REMOVEDIR);
}

int __wrap_unlink(const char *path) {
    return unlinkat(AT_FDCWD, locate(path, false).text, 0);
}

int __wrap_remove(const char *path) {
    return __wrap_unlink(path) == 0 ? 0 : __wrap_rmdir(path);
}

int __wrap_rename(const char *from, const char *to) {
    return renameat(AT_FDCWD, locate(from, false).text, AT_FDCWD, locate(to, true).text);
}

/* In a fixed order, and without "." and "..", as on the board. */
listing *__wrap_opendir(const char *path) {
    struct stat status;
    if (__wrap_stat(path, &status) != 0 || !S_ISDIR(status.st_mode)) {
        errno = ENOENT;
        return NULL;
    }
    listing *folder = calloc(1, sizeof *folder);
    if (folder)
        folder->folder = locate(path, false);
    return folder;
}

struct dirent *__wrap_readdir(listing *folder) {
    struct dirent *entry = &folder->entry;
    if (!guest_folder_entry(folder->folder.text, folder->next++, entry->d_name))
        return NULL;
    char path[sizeof folder->folder + sizeof entry->d_name];
    struct stat status;
    snprintf(path, sizeof path, "%s/%s", folder->folder.text, entry->d_name);
    bool is_folder = fstatat(AT_FDCWD, path, &status, 0) == 0 && S_ISDIR(status.st_mode);
    entry->d_type = is_folder ? DT_DIR : DT_REG;
    return entry;
}

void __wrap_rewinddir(listing *folder) {
    folder->next = 0;
}

int __wrap_closedir(listing *folder) {
    free(folder);
    return 0;
}
// NOLINTEND(bugprone-reserved-identifier)
