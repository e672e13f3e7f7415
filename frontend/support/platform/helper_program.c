#include "support/platform/helper_program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/fail.h"

char *helper_path(const char *name, epd_error *error) {
    static const char *const places[] = {"libexec", "../lib/epdemu", "."};
    char *folder = realpath("/proc/self/exe", NULL);
    if (!folder) {
        fail(error, "cannot find %s: /proc/self/exe: %s", name, strerror(errno));
        return NULL;
    }
    *strrchr(folder, '/') = '\0';
    char *found = NULL;
    for (size_t i = 0; !found && i < sizeof places / sizeof *places; i++) {
        char *path = formatted("%s/%s/%s", folder, places[i], name);
        found = realpath(path, NULL);
        free(path);
    }
    if (!found)
        fail(error,
             "%s is in neither %s/libexec nor %s/../lib/epdemu; was epdemu built without it?", name,
             folder, folder);
    free(folder);
    return found;
}

int helper_execute(char *path, char *const *words) {
    size_t count = 0;
    while (words[count])
        count++;
    char **argv = allocate(count + 2, sizeof *argv);
    argv[0] = path;
    memcpy(argv + 1, words, count * sizeof *argv);
    execv(path, argv);
    int cause = errno;
    free(argv);
    return cause;
}
