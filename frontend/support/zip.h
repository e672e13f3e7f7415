/* Zip archives, streamed one member at a time.
 * Specification: https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT */
#ifndef SUPPORT_ZIP_H
#define SUPPORT_ZIP_H

#include "support/source_file.h"

enum { ZIP_STORED = 0, ZIP_DEFLATED = 8, ZIP_NOT_FOUND = 0 };

typedef struct {
    char *name;
    uint64_t offset; /* of its packed bytes, or ZIP_NOT_FOUND */
    uint64_t packed_size, size;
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

/* Whether the source is an archive with that member. */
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

/* minizip's callbacks to open, and to close or test, a stream that is its `opaque` itself. */
void *zip_own_stream(void *opaque, const void *name, int mode);
int zip_no_failure(void *opaque, void *stream);

#endif
