#include "support/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"

enum { MAX_PROTECTED = 16, MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 1000 };

/* By name, as an input may be saved anew while it is shown, and its old inode given to another. */
static char *protected_paths[MAX_PROTECTED];
static size_t protected_count;

static bool is_protected(const struct stat *file) {
    for (size_t i = 0; i < MAX_PROTECTED && protected_paths[i]; i++) {
        const char *path = protected_paths[i];
        struct stat input;
        if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(path, &input)) == 0 &&
            S_ISREG(input.st_mode) && input.st_dev == file->st_dev && input.st_ino == file->st_ino)
            return true;
    }
    return false;
}

void output_protect(const char *path) {
    if (!path || (strcmp(path, "-") != 0 && access(path, F_OK) != 0))
        return;
    for (size_t i = 0; i < MAX_PROTECTED && protected_paths[i]; i++)
        if (strcmp(protected_paths[i], path) == 0)
            return;
    char **oldest = &protected_paths[protected_count++ % MAX_PROTECTED];
    free(*oldest);
    *oldest = duplicate(path);
}

/* Up to and with the last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Unlike realpath, this follows a link whose target does not exist yet. */
static char *follow_links(const char *path) {
    char *current = duplicate(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX];
        ssize_t length = readlink(current, target, sizeof target);
        if (length <= 0)
            break;
        int kept = target[0] == '/' ? 0 : folder_length(current);
        char *next = formatted("%.*s%.*s", kept, current, (int)length, target);
        free(current);
        current = next;
    }
    return current;
}

static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

static FILE *open_temporary(output_file *file, const struct stat *old) {
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char *name = formatted("%.*s.epdemu-%ld-%d.tmp", folder_length(file->path), file->path,
                               (long)getpid(), attempt);
        FILE *stream = fopen(name, "w+xe");
        if (stream) {
            file->temporary = name;
            if (old)
                fchmod(fileno(stream), old->st_mode & 0777);
            return stream;
        }
        free(name);
        if (errno != EEXIST)
            break;
    }
    return NULL;
}

static void release(output_file *file) {
    free(file->path);
    free(file->temporary);
    *file = (output_file){0};
}

bool output_open(output_file *file, const char *path, epd_error *error) {
    *file = (output_file){0};
    if (strcmp(path, "-") == 0) {
        *file = (output_file){.stream = stdout, .path = duplicate("standard output")};
        return true;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return fail(error, "%s: cannot write: %s", path, strerror(errno));
    if (exists && is_protected(&old))
        return fail(error, "%s: is an input too, so it is left as it is; choose another name",
                    path);
    if (exists && (!S_ISREG(old.st_mode) || names_a_descriptor(path))) {
        file->path = duplicate(path);
        file->stream = fopen(path, "ae");
    } else {
        file->path = follow_links(path);
        file->stream = open_temporary(file, exists ? &old : NULL);
    }
    if (file->stream)
        return true;
    fail(error, "%s: cannot write: %s", path, strerror(errno));
    release(file);
    return false;
}

bool output_check(const char *path, epd_error *error) {
    struct stat old;
    /* Opening a pipe would wait for its reader, and closing it would send the reader away. */
    if (!path || (stat(path, &old) == 0 && S_ISFIFO(old.st_mode)))
        return true;
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    output_abandon(&file);
    return true;
}

/* Where a file that does not exist yet would go. The caller frees it. */
static char *place_of(const char *path) {
    char *target = follow_links(path);
    char *folder = formatted("%.*s.", folder_length(target), target);
    char *real = realpath(folder, NULL);
    char *place = formatted("%s/%s", real ? real : folder, target + folder_length(target));
    free(real);
    free(folder);
    free(target);
    return place;
}

bool output_same_file(const char *first, const char *second) {
    struct stat a, b;
    if (stat(first, &a) != 0 || stat(second, &b) != 0) {
        char *first_place = place_of(first), *second_place = place_of(second);
        bool same = strcmp(first_place, second_place) == 0;
        free(first_place);
        free(second_place);
        return same;
    }
    return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool output_commit(output_file *file, epd_error *error) {
    int cause = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        cause = errno ? errno : EIO;
    if (file->stream != stdout && fclose(file->stream) != 0 && !cause)
        cause = errno;
    if (!cause && file->temporary && rename(file->temporary, file->path) != 0)
        cause = errno;
    if (cause)
        fail(error, "%s: cannot write: %s", file->path, strerror(cause));
    if (cause && file->temporary)
        unlink(file->temporary);
    release(file);
    return !cause;
}

void output_abandon(output_file *file) {
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    release(file);
}

bool output_write_all(const char *path, const void *bytes, size_t size, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    if (size)
        fwrite(bytes, 1, size, file.stream);
    return output_commit(&file, error);
}
