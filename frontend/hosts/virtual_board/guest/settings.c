/* Settings in flash: a file for each, named by its space and key in hexadecimal. */
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mailbox.h"

enum { LONGEST_NAME = 60, FILE_NAME_SIZE = 4 * LONGEST_NAME + 2 };

static char *put_hex(char *to, const char *text) {
    for (size_t i = 0; text && text[i] && i < LONGEST_NAME; i++)
        to += sprintf(to, "%02x", (unsigned char)text[i]);
    return to;
}

static void name_file(char name[FILE_NAME_SIZE], const char *space, const char *key) {
    char *end = put_hex(name, space);
    *end++ = '-';
    *put_hex(end, key) = '\0';
}

/* By openat, since built firmware has its calls to open turned to its own file system. */
static int folder(void) {
    static int descriptor = -1;
    if (descriptor < 0)
        descriptor = openat(AT_FDCWD, guest_mailbox()->settings, O_DIRECTORY | O_CLOEXEC);
    return descriptor;
}

static int open_setting(const char *space, const char *key, int flags) {
    char name[FILE_NAME_SIZE];
    name_file(name, space, key);
    return openat(folder(), name, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
}

int32_t guest_setting_read(const char *space, const char *key, void *bytes, size_t room) {
    int file = open_setting(space, key, O_RDONLY);
    if (file < 0)
        return -1;
    struct stat status;
    bool done = fstat(file, &status) == 0 && (!room || read(file, bytes, room) >= 0);
    close(file);
    return done ? (int32_t)status.st_size : -1;
}

bool guest_setting_write(const char *space, const char *key, const void *bytes, size_t size) {
    int file = open_setting(space, key, O_WRONLY | O_CREAT);
    if (file < 0)
        return false;
    bool done = write(file, bytes, size) == (ssize_t)size && ftruncate(file, (off_t)size) == 0;
    return close(file) == 0 && done;
}

bool guest_setting_erase(const char *space, const char *key) {
    char name[FILE_NAME_SIZE];
    name_file(name, space, key);
    if (key)
        return unlinkat(folder(), name, 0) == 0;
    DIR *listing = fdopendir(openat(folder(), ".", O_DIRECTORY | O_CLOEXEC));
    if (!listing)
        return false;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (!space || !strncmp(entry->d_name, name, strlen(name)))
            unlinkat(folder(), entry->d_name, 0);
    return closedir(listing) == 0;
}
