#include "hosts/linux/calls/new_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"

static char *make_way(const char *root, const char *path) {
    char *whole = formatted("%s%s", root, path);
    for (char *slash = whole + strlen(root); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(whole, S_IRWXU);
        *slash = '/';
    }
    return whole;
}

bool new_file(const char *root, const char *path, const void *bytes, size_t size) {
    char *whole = make_way(root, path);
    FILE *stream = fopen(whole, "wxe");
    free(whole);
    if (!stream)
        return false;
    bool written = fwrite(bytes, 1, size, stream) == size;
    return fclose(stream) == 0 && written;
}

bool new_link(const char *root, const char *path, const char *target) {
    char *whole = make_way(root, path);
    bool made = symlink(target, whole) == 0;
    free(whole);
    return made;
}
