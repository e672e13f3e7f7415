#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "support/platform/system.h"

/* Page faults would be a quarter of a short run, so the heap starts on a huge page, and freed
 * memory is kept for the next use. */
void system_prepare_program(void) {
#if defined M_MMAP_THRESHOLD && defined MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20, KEPT_BYTES = 4 * HUGE_PAGE };
    static char *volatile padding; /* holds the heap up to the huge page */
    if (!mallopt(M_MMAP_THRESHOLD, KEPT_BYTES) || !mallopt(M_TRIM_THRESHOLD, KEPT_BYTES))
        return;
    padding = malloc(2 * HUGE_PAGE);
    if (!padding)
        return;
    size_t lead = HUGE_PAGE - (uintptr_t)padding % HUGE_PAGE;
    madvise(padding + lead, HUGE_PAGE, MADV_HUGEPAGE);
    char *shrunk = realloc(padding, lead);
    if (shrunk)
        padding = shrunk;
#endif
}

/* Faulting small pages in is most of the time that a very large input takes. */
void system_expect_use(void *block, size_t size) {
#if defined __linux__ && defined MADV_HUGEPAGE
    size_t offset = (uintptr_t)block % (size_t)getpagesize();
    madvise((char *)block - offset, size + offset, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

static file_facts facts_of(int failed, const struct stat *file) {
    if (failed)
        return (file_facts){.kind = errno == ENOENT ? FILE_MISSING : FILE_UNREACHABLE};
    file_kind kind = S_ISREG(file->st_mode)    ? FILE_REGULAR
                     : S_ISDIR(file->st_mode)  ? FILE_FOLDER
                     : S_ISFIFO(file->st_mode) ? FILE_PIPE
                                               : FILE_DEVICE;
    return (file_facts){kind, file->st_dev, file->st_ino, file->st_mode & 0777};
}

file_facts system_file_facts(const char *path) {
    struct stat file;
    return facts_of(stat(path, &file), &file);
}

file_facts system_standard_input_facts(void) {
    struct stat file;
    return facts_of(fstat(STDIN_FILENO, &file), &file);
}

FILE *system_create_file(const char *path, const file_facts *like) {
    FILE *stream = fopen(path, "w+xe");
    if (stream && like)
        fchmod(fileno(stream), like->permissions);
    return stream;
}

FILE *system_open_in_place(const char *path) {
    return fopen(path, "ae");
}

bool system_replace_file(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool system_make_folder(const char *path) {
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

char *system_link_target(const char *path) {
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    return length > 0 ? strndup(target, (size_t)length) : NULL;
}

char *system_full_path(const char *path) {
    return realpath(path, NULL);
}

int system_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

bool system_path_is_absolute(const char *path) {
    return path[0] == '/';
}

terminal_facts system_terminal(FILE *stream) {
    if (!isatty(fileno(stream)))
        return (terminal_facts){0};
    const char *kind = getenv("TERM");
    struct winsize size;
    return (terminal_facts){true, !(kind && strcmp(kind, "dumb") == 0),
                            ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0};
}
