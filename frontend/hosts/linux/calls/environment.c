#include "hosts/linux/calls/environment.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "hosts/linux/calls/new_files.h"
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

static bool share_clocks(program_environment *extras, const char *folder, int64_t date_offset) {
    const clock_offsets first = {.date = date_offset};
    if (!new_file(folder, CLOCK_OFFSETS_FILE, &first, sizeof first))
        return false;
    char *path = formatted("%s" CLOCK_OFFSETS_FILE, folder);
    int file = open(path, O_RDWR | O_CLOEXEC);
    free(path);
    if (file < 0)
        return false;
    void *shared = mmap(NULL, sizeof first, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    extras->clocks = shared == MAP_FAILED ? NULL : shared;
    return extras->clocks != NULL;
}

static bool link_helpers(const char *folder, epd_error *error) {
    static const char *const links[][2] = {{"/python/RPi/GPIO.py", "python/RPi/GPIO.py"},
                                           {"/python/RPi/__init__.py", "python/RPi/__init__.py"},
                                           {"/python/RPi/_lines.py", "python/RPi/_lines.py"},
                                           {"/python/RPi/outputs.so", "python/RPi/outputs.so"},
                                           {"/clock.so", "epdemu-clock.so"},
                                           {"/bin/cc", "pi-compiler"},
                                           {"/bin/c++", "pi-compiler"},
                                           {"/bin/gcc", "pi-compiler"},
                                           {"/bin/g++", "pi-compiler"}};
    for (size_t i = 0; i < sizeof links / sizeof *links; i++)
        if (!link_helper(folder, links[i][0], links[i][1], error))
            return false;
    return true;
}

bool environment_prepare(program_environment *extras, const char *folder, bool fast,
                         int64_t date_offset, epd_error *error) {
    extras->python = formatted("%s/python", folder);
    extras->compilers = formatted("%s/bin", folder);
    if (!link_helpers(folder, error))
        return false;
    if (!fast && !date_offset)
        return true;
    extras->preload = formatted("%s/clock.so", folder);
    return share_clocks(extras, folder, date_offset) || cannot_write(folder, error);
}

static void put_first(const char *name, const char *item) {
    const char *others = getenv(name);
    char *list = others && *others ? formatted("%s:%s", item, others) : duplicate(item);
    setenv(name, list, true);
    free(list);
}

void environment_apply(const program_environment *extras) {
    put_first("PYTHONPATH", extras->python);
    if (getenv("PATH"))
        put_first("PATH", extras->compilers);
    setenv("GPIOZERO_PIN_FACTORY", "rpigpio", false);
    if (!extras->preload)
        return;
    put_first("LD_PRELOAD", extras->preload);
    put_first("ASAN_OPTIONS", "verify_asan_link_order=0");
}

void environment_free(program_environment *extras) {
    if (extras->clocks)
        munmap(extras->clocks, sizeof *extras->clocks);
    free(extras->compilers);
    free(extras->python);
    free(extras->preload);
}
