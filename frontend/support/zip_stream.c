#include "support/zip.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <stdlib.h>
#include <zlib.h>

#include "support/fail.h"
#include "support/little_endian.h"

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
    struct inflate_state inflater;
};

zip_stream *zip_stream_create(const zip_archive *archive) {
    zip_stream *stream = grow(NULL, &(size_t){0}, sizeof *stream, 1); /* zip_begin fills it */
    stream->source = archive->source;
    return stream;
}

void zip_stream_destroy(zip_stream *stream) {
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
    isal_inflate_init(&stream->inflater);
    if (member->encrypted)
        return refuse(stream, "is encrypted", error);
    if (member->method != ZIP_STORED && member->method != ZIP_DEFLATED)
        return fail(error, "%s: %s uses zip method %d; only stored and deflated members are read",
                    stream->source->name, member->name, member->method);

    FILE *file = stream->source->stream;
    uint8_t header[ZIP_LOCAL_SIZE];
    if (fseeko(file, (off_t)member->offset, SEEK_SET) != 0 ||
        fread(header, 1, sizeof header, file) != sizeof header ||
        little_endian(header, 4) != ZIP_LOCAL_MAGIC ||
        fseeko(file, (off_t)(little_endian(header + 26, 2) + little_endian(header + 28, 2)),
               SEEK_CUR) != 0)
        return refuse(stream, "is damaged: it is not where the directory says", error);
    return true;
}

uint64_t zip_remaining(const zip_stream *stream) {
    return stream->remaining;
}

static bool read_packed(zip_stream *stream, void *bytes, size_t size) {
    if (size > stream->packed_remaining)
        return false;
    stream->packed_remaining -= size;
    return fread(bytes, 1, size, stream->source->stream) == size;
}

static bool inflate_exactly(zip_stream *stream, uint8_t *bytes, size_t size) {
    struct inflate_state *inflater = &stream->inflater;
    inflater->next_out = bytes;
    inflater->avail_out = (uint32_t)size;
    while (inflater->avail_out > 0) {
        if (inflater->avail_in == 0 && stream->packed_remaining > 0) {
            size_t wanted =
                stream->packed_remaining < INPUT_SIZE ? stream->packed_remaining : INPUT_SIZE;
            if (!read_packed(stream, stream->input, wanted))
                return false;
            inflater->next_in = stream->input;
            inflater->avail_in = (uint32_t)wanted;
        }
        uint32_t had_in = inflater->avail_in, had_out = inflater->avail_out;
        if (isal_inflate(inflater) != ISAL_DECOMP_OK ||
            (inflater->avail_in == had_in && inflater->avail_out == had_out))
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
    if (!(stored ? read_packed(stream, bytes, size) : inflate_exactly(stream, bytes, size)))
        return refuse(stream, "is damaged: it does not unpack to its stated size", error);
    stream->remaining -= size;
    stream->crc = crc32_gzip_refl(stream->crc, bytes, size);
    if (stream->remaining == 0 && stream->crc != stream->member->crc)
        return refuse(stream, "is damaged: its checksum is wrong", error);
    return true;
}

/* Extends a checksum by `count` copies of a pattern, by doubling. */
static uint32_t crc_with_repeats(uLong crc, const uint8_t *pattern, size_t size, uint64_t count) {
    uLong run_crc = crc32_gzip_refl(0, pattern, size);
    for (z_off64_t run_size = (z_off64_t)size; count; count >>= 1, run_size *= 2) {
        if (count & 1)
            crc = crc32_combine64(crc, run_crc, run_size);
        run_crc = crc32_combine64(run_crc, run_crc, run_size);
    }
    return (uint32_t)crc;
}

bool zip_skip_repeats(zip_stream *stream, const uint8_t *pattern, size_t size) {
    uint64_t packed = stream->packed_remaining + stream->inflater.avail_in;
    if (stream->remaining % size != 0 || packed > stream->remaining / REPEATS_SHRINK_BY ||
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
