/* Zip archives, streamed one member at a time. ISA-L inflates. The directory is read here because
 * libzip would load OpenSSL at every start and lets members overlap. */
#ifndef SUPPORT_ZIP_H
#define SUPPORT_ZIP_H

#include "support/source_file.h"

enum {
    ZIP_LOCAL_MAGIC = 0x04034b50,
    ZIP_ENTRY_MAGIC = 0x02014b50,
    ZIP_END_MAGIC = 0x06054b50,
    ZIP_LOCAL_SIZE = 30,
    ZIP_STORED = 0,
    ZIP_DEFLATED = 8
};

typedef struct {
    char *name;
    uint64_t offset, packed_size, size;
    uint32_t crc;
    int method;
    bool encrypted;
} zip_member;

typedef struct {
    source_file *source;
    zip_member *members; /* in order of name */
    size_t member_count;
    uint64_t total_size; /* of the members, inflated */
} zip_archive;

bool zip_has_signature(const source_file *source);

/* Refuses overlapping members and sizes past the limits. Close it even after a failure. */
bool zip_open(zip_archive *archive, source_file *source, epd_error *error);
void zip_close(zip_archive *archive);

const zip_member *zip_find(const zip_archive *archive, const char *name); /* or NULL */
size_t zip_count_prefixed(const zip_archive *archive, const char *prefix);

/* Whether the source is a sound archive with that member. */
bool zip_contains(source_file *source, const char *name);

/* A small member, with a NUL after it. The caller frees it. */
char *zip_read_text(const zip_archive *archive, const char *name, epd_error *error);

typedef struct zip_stream zip_stream;

zip_stream *zip_stream_create(const zip_archive *archive);
void zip_stream_destroy(zip_stream *stream);

/* Moves the stream to the start of a member. */
bool zip_begin(zip_stream *stream, const zip_member *member, epd_error *error);
uint64_t zip_remaining(const zip_stream *stream);

/* Reads exactly `size` bytes. The member's checksum is verified along with its last byte. */
bool zip_read(zip_stream *stream, void *bytes, size_t size, epd_error *error);

/* If the member's checksum shows that all the rest of it only repeats `pattern`, skips that
 * without inflating it. This is what makes idle time free. */
bool zip_skip_repeats(zip_stream *stream, const uint8_t *pattern, size_t size);

#endif
