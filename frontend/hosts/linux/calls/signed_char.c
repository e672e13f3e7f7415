#include "hosts/linux/calls/signed_char.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A compiler's flags are in the debugging information, or where -frecord-gcc-switches puts them. */
static bool is_plain_c(const char *bytes, size_t size) {
    static const char *const exemptions[] = {
        "-funsigned-char", "-fno-signed-char", "/rustc/", "Go buildinf", "Py_", "napi_"};
    for (size_t i = 0; i < sizeof exemptions / sizeof *exemptions; i++)
        if (memmem(bytes, size, exemptions[i], strlen(exemptions[i])))
            return false;
    return memmem(bytes, size, "GCC: (", strlen("GCC: (")) != NULL;
}

/* Distributions strip the compiler's name from their programs, so theirs do not count. */
bool may_have_signed_char(pid_t thread) {
    char path[sizeof "/proc/-2147483648/exe"];
    snprintf(path, sizeof path, "/proc/%d/exe", thread);
    int file = CHAR_MIN < 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    struct stat status;
    size_t size = fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return false;
    bool found = is_plain_c(bytes, size);
    munmap(bytes, size);
    return found;
}
