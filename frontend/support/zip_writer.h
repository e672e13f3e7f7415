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
    void *archive; /* minizip's */
    uint64_t written, position;
    uint8_t *held; /* what follows the bytes that are written */
    size_t held_size, held_capacity;
    bool failed;
} zip_writer;

void zip_add(zip_writer *writer, const char *name, const zip_content *content);

/* Returns false if memory ran out. A failed write is left in the stream's error flag. */
bool zip_finish(zip_writer *writer);

#endif
