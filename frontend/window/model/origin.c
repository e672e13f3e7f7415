#include "window/model/origin.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/platform/system.h"

enum { MAX_PIPED_SIZE = 1 << 30 };

bool origin_of_path(input_origin *origin, const char *path, epd_error *error) {
    file_kind kind = system_file_facts(path).kind;
    *origin = (input_origin){0};
    if (strcmp(path, "-") != 0 && kind != FILE_PIPE && kind != FILE_DEVICE) {
        origin->name = duplicate(path);
        return true;
    }
    source_file *source = source_open(path, error);
    origin->bytes = source ? source_read_all(source, MAX_PIPED_SIZE, &origin->size, error) : NULL;
    if (origin->bytes)
        origin->name = duplicate(source->name);
    source_close(source);
    return origin->bytes != NULL;
}

input_origin origin_of_memory(const char *name, const void *bytes, size_t size) {
    input_origin origin = {duplicate(name), allocate(size + 1, 1), size};
    if (size)
        memcpy(origin.bytes, bytes, size);
    return origin;
}

input_origin origin_copy(const input_origin *origin) {
    return origin->bytes ? origin_of_memory(origin->name, origin->bytes, origin->size)
                         : (input_origin){.name = duplicate(origin->name)};
}

void origin_free(input_origin *origin) {
    free(origin->name);
    free(origin->bytes);
    *origin = (input_origin){0};
}

const char *origin_path(const input_origin *origin) {
    return origin->bytes ? NULL : origin->name;
}

source_file *origin_open(const input_origin *origin, epd_error *error) {
    return origin->bytes ? source_from_memory(origin->name, origin->bytes, origin->size)
                         : source_open(origin->name, error);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash && slash[1] ? slash + 1 : path;
}
