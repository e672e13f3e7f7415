/* The flash of one run, in a temporary folder. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/virtual_board/guest_link.h"
#include "support/fail.h"

enum { MOST_MEGABYTES = 1024, MOST_FILES = 100000, OPEN_FOLDERS = 16 };

typedef struct {
    const char *seed;
    struct stat home; /* the copy, which may lie within the seed */
    off_t bytes;
    int files;
} copying;

static bool copy_file(const char *from, const char *to, off_t size, epd_error *error) {
    int source = open(from, O_RDONLY | O_CLOEXEC);
    int target = source < 0 ? -1 : open(to, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    ssize_t sent = target < 0 ? -1 : 1;
    while (sent > 0)
        sent = sendfile(target, source, NULL, (size_t)size + 1);
    bool copied = sent == 0 || fail(error, "%s: cannot copy it: %s", from, strerror(errno));
    if (source >= 0)
        close(source);
    if (target >= 0)
        close(target);
    return copied;
}

/* Links are followed, so that nothing in the copy leads back out. Hidden files are left behind, as
 * the vendors' tools for making a file system's image leave them. */
static bool copy_folder(copying *job, const char *from, const char *to, int depth,
                        epd_error *error) {
    string_list entries = folder_entries(from);
    bool copied = make_folders(to, error);
    for (size_t i = 0; i < entries.count && copied; i++) {
        const char *entry = entries.items[i];
        struct stat status;
        if (stat(entry, &status) != 0 ||
            (status.st_ino == job->home.st_ino && status.st_dev == job->home.st_dev))
            continue;
        char *target = formatted("%s/%s", to, last_name(entry));
        job->bytes += status.st_size;
        if (job->bytes >> 20 >= MOST_MEGABYTES || ++job->files > MOST_FILES)
            copied = fail(error, "%s: a board's files may be %d MB and %d files at most", job->seed,
                          MOST_MEGABYTES, MOST_FILES);
        else if (S_ISDIR(status.st_mode) && depth > 0)
            copied = copy_folder(job, entry, target, depth - 1, error);
        else if (S_ISREG(status.st_mode))
            copied = copy_file(entry, target, status.st_size, error);
        free(target);
    }
    list_free(&entries);
    return copied;
}

char *private_files_create(const char *seed, epd_error *error) {
    const char *temporary = getenv("TMPDIR");
    char *folder =
        formatted("%s/epdemu-board-XXXXXX", temporary && *temporary == '/' ? temporary : "/tmp");
    copying job = {.seed = seed};
    if (!mkdtemp(folder) || stat(folder, &job.home) != 0) {
        fail(error, "%s: cannot make the folder: %s", folder, strerror(errno));
        free(folder);
        return NULL;
    }
    char *files = formatted("%s/files", folder), *settings = formatted("%s/settings", folder);
    bool made = make_folders(settings, error) && make_folders(files, error) &&
                (!seed || copy_folder(&job, seed, files, ALL_LEVELS, error));
    free(files);
    free(settings);
    if (made)
        return folder;
    private_files_remove(folder);
    free(folder);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void private_files_remove(const char *folder) {
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
