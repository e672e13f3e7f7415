#include "support/zip.h"

#include <stdlib.h>
#include <zlib.h>

#include "support/fail.h"
#include "support/zip_deflate.h"

enum {
    INPUT_SIZE = 16384,
    TEXT_LIMIT = 4 << 20,
    REPEATS_SHRINK_BY = 50 /* at least, with any compressor */
};

struct zip_stream {
    source_file *source;
    const zip_member *member;
    uint64_t remaining, packed_remaining;
    uint32_t crc;
    uint8_t input[INPUT_SIZE];
    byte_span unused; /* of `input` */
    inflater *inflater;
};

zip_stream *zip_stream_create(const zip_archive *archive) {
    zip_stream *stream = grow(NULL, &(size_t){0}, sizeof *stream, 1); /* zip_begin fills it */
    stream->source = archive->source;
    stream->inflater = inflater_create();
    return stream;
}

void zip_stream_destroy(zip_stream *stream) {
    inflater_destroy(stream->inflater);
    free(stream);
}

static bool refuse(const zip_stream *stream, const char *cause, epd_error *error) {
    return fail(error, "%s: %s %s", stream->source->name, stream->member->name, cause);
}

bool zip_begin(zip_stream *stream, const zip_member *member, epd_error *error) {
    stream->member = member;
    stream->remaining = member->size;
    stream->packed_remaining = member->packed_size;
    stream->crc = 0;
    stream->unused = (byte_span){stream->input, 0};
    inflater_restart(stream->inflater);
    if (member->encrypted)
        return refuse(stream, "is encrypted", error);
    if (member->method != ZIP_STORED && member->method != ZIP_DEFLATED)
        return fail(error, "%s: %s uses zip method %d; only stored and deflated members are read",
                    stream->source->name, member->name, member->method);
    if (member->offset == ZIP_NOT_FOUND)
        return refuse(stream, "is damaged: it is not where the directory says", error);
    return true;
}

uint64_t zip_remaining(const zip_stream *stream) {
    return stream->remaining;
}

static bool read_packed(zip_stream *stream, void *bytes, size_t size) {
    if (size > stream->packed_remaining)
        return false;
    uint64_t done = stream->member->packed_size - stream->packed_remaining;
    stream->packed_remaining -= size;
    return source_read_at(stream->source, stream->member->offset + done, bytes, size);
}

static bool inflate_exactly(zip_stream *stream, byte_span output) {
    byte_span *input = &stream->unused;
    while (output.left > 0) {
        if (input->left == 0 && stream->packed_remaining > 0) {
            size_t wanted = stream->packed_remaining < INPUT_SIZE ? (size_t)stream->packed_remaining
                                                                  : INPUT_SIZE;
            if (!read_packed(stream, stream->input, wanted))
                return false;
            *input = (byte_span){stream->input, wanted};
        }
        size_t to_do = input->left + output.left;
        if (!inflater_run(stream->inflater, input, &output) || input->left + output.left == to_do)
            return false;
    }
    return true;
}

bool zip_read(zip_stream *stream, void *bytes, size_t size, epd_error *error) {
    if (size > stream->remaining)
        return refuse(stream, "is cut short", error);
    if (size == 0)
        return true;
    bool stored = stream->member->method == ZIP_STORED;
    if (!(stored ? read_packed(stream, bytes, size)
                 : inflate_exactly(stream, (byte_span){bytes, size})))
        return refuse(stream, "is damaged: it does not unpack to its stated size", error);
    stream->remaining -= size;
    stream->crc = crc32_extend(stream->crc, bytes, size);
    if (stream->remaining == 0 && stream->crc != stream->member->crc)
        return refuse(stream, "is damaged: its checksum is wrong", error);
    return true;
}

/* Extends a checksum by `count` copies of a pattern, by doubling. */
static uint32_t crc_with_repeats(uLong crc, const uint8_t *pattern, size_t size, uint64_t count) {
    uLong run_crc = crc32_extend(0, pattern, size);
    for (z_off_t run_size = (z_off_t)size; count; count >>= 1, run_size *= 2) {
        if (count & 1)
            crc = crc32_combine(crc, run_crc, run_size);
        run_crc = crc32_combine(run_crc, run_crc, run_size);
    }
    return (uint32_t)crc;
}

bool zip_skip_repeats(zip_stream *stream, const uint8_t *pattern, size_t size) {
    uint64_t packed = stream->packed_remaining + stream->unused.left;
    if ((sizeof(z_off_t) < 8 && stream->remaining > INT32_MAX / 2) ||
        stream->remaining % size != 0 || packed > stream->remaining / REPEATS_SHRINK_BY ||
        crc_with_repeats(stream->crc, pattern, size, stream->remaining / size) !=
            stream->member->crc)
        return false;
    stream->remaining = 0;
    return true;
}

char *zip_read_text(const zip_archive *archive, const char *name, epd_error *error) {
    const zip_member *member = zip_find(archive, name);
    if (!member) {
        fail(error, "%s: the archive has no member \"%s\"", archive->source->name, name);
        return NULL;
    }
    if (member->size > TEXT_LIMIT) {
        fail(error, "%s: %s expands to more than the limit of %d MiB", archive->source->name, name,
             TEXT_LIMIT >> 20);
        return NULL;
    }
    char *text = allocate(member->size + 1, 1);
    zip_stream *stream = zip_stream_create(archive);
    if (!zip_begin(stream, member, error) || !zip_read(stream, text, member->size, error)) {
        free(text);
        text = NULL;
    }
    zip_stream_destroy(stream);
    return text;
}
