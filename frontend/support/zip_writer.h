/* Writes a zip archive from front to back, so the stream may be a pipe. */
#ifndef SUPPORT_ZIP_WRITER_H
#define SUPPORT_ZIP_WRITER_H

#include <stdio.h>

#include "epdemu.h"

enum { ZIP_MOST_MEMBERS = 65534 };

/* Deflated bytes, which may be added many times. It starts zeroed, and the caller frees `bytes`. */
typedef struct {
    uint8_t *bytes;
    size_t capacity;
    uint32_t packed_size, size, crc;
} zip_content;

void zip_pack(zip_content *content, const void *bytes, size_t size);

/* Starts zeroed but for `stream`. */
typedef struct {
    FILE *stream;
    uint64_t offset;
    uint8_t *directory;
    size_t directory_size, directory_capacity, member_count;
} zip_writer;

void zip_add(zip_writer *writer, const char *name, const zip_content *content);

/* Returns false if the archive has outgrown the format's 4 GiB. */
bool zip_finish(zip_writer *writer);

#endif
