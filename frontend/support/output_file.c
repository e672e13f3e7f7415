#include "support/output_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/platform/system.h"

enum { MAX_PROTECTED = 128, MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 1000 };

/* By name, as an input may be saved anew while it is shown, and its old inode given to another. */
static char *protected_paths[MAX_PROTECTED];
static size_t protected_count;

static bool are_one_file(file_facts a, file_facts b) {
    return a.kind == FILE_REGULAR && b.kind == FILE_REGULAR && a.volume == b.volume &&
           a.number == b.number;
}

static bool exists(file_facts file) {
    return file.kind != FILE_MISSING && file.kind != FILE_UNREACHABLE;
}

static bool is_protected(file_facts file) {
    for (size_t i = 0; i < MAX_PROTECTED && protected_paths[i]; i++) {
        const char *path = protected_paths[i];
        if (are_one_file(file, strcmp(path, "-") == 0 ? system_standard_input_facts()
                                                      : system_file_facts(path)))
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

/* Unlike realpath, this follows a link whose target does not exist yet. */
static char *follow_links(const char *path) {
    char *current = duplicate(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        char *target = system_link_target(current);
        if (!target)
            break;
        int kept = system_path_is_absolute(target) ? 0 : system_folder_length(current);
        char *next = formatted("%.*s%s", kept, current, target);
        free(target);
        free(current);
        current = next;
    }
    return current;
}

static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

static FILE *open_temporary(output_file *file, const file_facts *old) {
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char *name = formatted("%.*s.epdemu-%ld-%d.tmp", system_folder_length(file->path),
                               file->path, (long)getpid(), attempt);
        FILE *stream = system_create_file(name, old);
        if (stream) {
            file->temporary = name;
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
    file_facts old = system_file_facts(path);
    if (old.kind == FILE_UNREACHABLE ||
        (exists(old) && old.kind != FILE_DEVICE && access(path, W_OK) != 0))
        return fail(error, "%s: cannot write: %s", path, strerror(errno));
    if (is_protected(old))
        return fail(error, "%s: is an input too, so it is left as it is; choose another name",
                    path);
    if (exists(old) && (old.kind != FILE_REGULAR || names_a_descriptor(path))) {
        file->path = duplicate(path);
        file->stream = system_open_in_place(path);
    } else {
        file->path = follow_links(path);
        file->stream = open_temporary(file, exists(old) ? &old : NULL);
    }
    if (file->stream)
        return true;
    fail(error, "%s: cannot write: %s", path, strerror(errno));
    release(file);
    return false;
}

bool output_check(const char *path, epd_error *error) {
    /* Opening a pipe would wait for its reader, and closing it would send the reader away. */
    if (!path || system_file_facts(path).kind == FILE_PIPE)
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
    char *folder = formatted("%.*s.", system_folder_length(target), target);
    char *real = system_full_path(folder);
    char *place = formatted("%s/%s", real ? real : folder, target + system_folder_length(target));
    free(real);
    free(folder);
    free(target);
    return place;
}

bool output_same_file(const char *first, const char *second) {
    file_facts a = system_file_facts(first), b = system_file_facts(second);
    if (!exists(a) || !exists(b)) {
        char *first_place = place_of(first), *second_place = place_of(second);
        bool same = strcmp(first_place, second_place) == 0;
        free(first_place);
        free(second_place);
        return same;
    }
    return are_one_file(a, b);
}

bool output_commit(output_file *file, epd_error *error) {
    int cause = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        cause = errno ? errno : EIO;
    if (file->stream != stdout && fclose(file->stream) != 0 && !cause)
        cause = errno;
    if (!cause && file->temporary && !system_replace_file(file->temporary, file->path))
        cause = errno;
    if (cause)
        fail(error, "%s: cannot write: %s", file->path, strerror(cause));
    if (cause && file->temporary)
        remove(file->temporary);
    release(file);
    return !cause;
}

void output_abandon(output_file *file) {
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        remove(file->temporary);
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
