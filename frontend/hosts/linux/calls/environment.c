#include "hosts/linux/calls/environment.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "hosts/linux/calls/new_files.h"
#include "hosts/linux/clock/skipped_time.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"

static bool cannot_write(const char *folder, epd_error *error) {
    return fail(error, "%s: cannot write to it: %s", folder, strerror(errno));
}

/* Links keep Python's cache out of the installation, and its path's spaces out of LD_PRELOAD. */
static bool link_helper(const char *folder, const char *path, const char *name, epd_error *error) {
    char *helper = helper_path(name, error);
    bool linked = helper && (new_link(folder, path, helper) || cannot_write(folder, error));
    free(helper);
    return linked;
}

static bool share_skipped_time(program_environment *extras, const char *folder) {
    static const uint64_t none;
    if (!new_file(folder, SKIPPED_TIME_FILE, &none, sizeof none))
        return false;
    char *path = formatted("%s" SKIPPED_TIME_FILE, folder);
    int file = open(path, O_RDWR | O_CLOEXEC);
    free(path);
    if (file < 0)
        return false;
    void *shared = mmap(NULL, sizeof none, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    extras->skipped = shared == MAP_FAILED ? NULL : shared;
    return extras->skipped != NULL;
}

bool environment_prepare(program_environment *extras, const char *folder, bool fast,
                         epd_error *error) {
    extras->python = formatted("%s/python", folder);
    if (!link_helper(extras->python, "/RPi/GPIO.py", "python/RPi/GPIO.py", error) ||
        !link_helper(extras->python, "/RPi/__init__.py", "python/RPi/__init__.py", error) ||
        !link_helper(extras->python, "/RPi/_lines.py", "python/RPi/_lines.py", error))
        return false;
    if (!fast)
        return true;
    extras->preload = formatted("%s/clock.so", folder);
    return link_helper(folder, "/clock.so", "epdemu-clock.so", error) &&
           (share_skipped_time(extras, folder) || cannot_write(folder, error));
}

static void put_first(const char *name, const char *item) {
    const char *others = getenv(name);
    char *list = others && *others ? formatted("%s:%s", item, others) : duplicate(item);
    setenv(name, list, true);
    free(list);
}

void environment_apply(const program_environment *extras) {
    put_first("PYTHONPATH", extras->python);
    setenv("GPIOZERO_PIN_FACTORY", "rpigpio", false);
    if (!extras->preload)
        return;
    put_first("LD_PRELOAD", extras->preload);
    put_first("ASAN_OPTIONS", "verify_asan_link_order=0");
}

void environment_free(program_environment *extras) {
    if (extras->skipped)
        munmap((void *)extras->skipped, sizeof *extras->skipped);
    free(extras->python);
    free(extras->preload);
}
