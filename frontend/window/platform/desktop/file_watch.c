#include "window/platform/desktop/file_watch.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"

file_watch file_watch_open(void) {
    return (file_watch){.descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
}

void file_watch_close(file_watch *watch) {
    for (int i = 0; i < watch->count; i++)
        free(watch->names[i]);
    if (watch->descriptor >= 0)
        close(watch->descriptor);
}

/* Editors often save by renaming a new file into place, so it is the folder that is watched. */
static void add_file(file_watch *watch, const char *path) {
    char *real = path ? realpath(path, NULL) : NULL;
    if (!real)
        return;
    struct stat entry;
    bool is_folder = stat(real, &entry) == 0 && S_ISDIR(entry.st_mode);
    char *slash = strrchr(real, '/');
    watch->names[watch->count] = is_folder ? NULL : duplicate(slash + 1);
    if (!is_folder)
        slash[1] = '\0';
    watch->folders[watch->count++] =
        inotify_add_watch(watch->descriptor, real, IN_CLOSE_WRITE | IN_MOVED_TO);
    free(real);
}

static bool watches_folder(const file_watch *watch, int folder) {
    for (int i = 0; i < watch->count; i++)
        if (watch->folders[i] == folder)
            return true;
    return false;
}

/* Old watches go last, so that no save slips through in between. */
void file_watch_aim(file_watch *watch, const app *shown) {
    file_watch old = *watch;
    watch->count = 0;
    for (size_t i = 0; i < MOST_WATCHED; i++)
        add_file(watch, app_source_path(shown, i));
    for (int i = 0; i < old.count; i++) {
        if (!watches_folder(watch, old.folders[i]))
            inotify_rm_watch(watch->descriptor, old.folders[i]);
        free(old.names[i]);
    }
}

static bool concerns_us(const file_watch *watch, const struct inotify_event *event) {
    for (int i = 0; event->len && i < watch->count; i++)
        if (watch->folders[i] == event->wd &&
            (!watch->names[i] || strcmp(watch->names[i], event->name) == 0))
            return true;
    return event->mask & IN_Q_OVERFLOW;
}

bool file_watch_changed(file_watch *watch) {
    _Alignas(struct inotify_event) char news[16 * (sizeof(struct inotify_event) + NAME_MAX + 1)];
    bool changed = false;
    for (ssize_t size; (size = read(watch->descriptor, news, sizeof news)) > 0;) {
        for (const char *at = news; at < news + size;) {
            const struct inotify_event *event = (const void *)at;
            changed = changed || concerns_us(watch, event);
            at += sizeof *event + event->len;
        }
    }
    return changed;
}
