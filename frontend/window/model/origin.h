/* Where an input came from, kept so that it can be read again with other options. */
#ifndef WINDOW_MODEL_ORIGIN_H
#define WINDOW_MODEL_ORIGIN_H

#include "support/source_file.h"

/* A file, or else bytes in memory. Zeroed, it is nothing that can be read. */
typedef struct {
    char *name;
    uint8_t *bytes; /* NULL for a file, whose path is `name` */
    size_t size;
} input_origin;

/* A pipe can be read only once, so its bytes are taken now. */
bool origin_of_path(input_origin *origin, const char *path, epd_error *error);
input_origin origin_of_memory(const char *name, const void *bytes, size_t size);
input_origin origin_copy(const input_origin *origin);
void origin_free(input_origin *origin);

const char *origin_path(const input_origin *origin); /* NULL unless it is a file or a folder */
source_file *origin_open(const input_origin *origin, epd_error *error);

/* The name without its folders. */
const char *base_name(const char *path);

#endif
