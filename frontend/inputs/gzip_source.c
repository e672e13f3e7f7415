#include "inputs/gzip_source.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "support/fail.h"

enum { INPUT_SIZE = 16384, GZIP_HEADER = 16 };

typedef struct {
    source_file *packed;
    z_stream zlib;
    bool between_members;
    uint8_t input[INPUT_SIZE];
} unpacker;

bool is_gzip(const source_file *source) {
    return source->head_size >= 3 && memcmp(source->head, "\x1f\x8b\x08", 3) == 0;
}

static bool refill(unpacker *state) {
    uint64_t left = state->packed->size - state->packed->next;
    state->zlib.next_in = state->input;
    state->zlib.avail_in = left < INPUT_SIZE ? (uInt)left : INPUT_SIZE;
    return left > 0 && source_read_next(state->packed, state->input, state->zlib.avail_in);
}

/* Files that were joined end to end unpack to their contents, joined likewise. */
static bool fill(void *context, uint8_t *bytes, size_t *size, epd_error *error) {
    unpacker *state = context;
    z_stream *zlib = &state->zlib;
    const char *name = state->packed->name;
    zlib->next_out = bytes;
    zlib->avail_out = (uInt)*size;
    while (zlib->avail_out > 0) {
        bool at_end = zlib->avail_in == 0 && !refill(state);
        if (at_end && state->between_members)
            break;
        int result = at_end ? Z_BUF_ERROR : inflate(zlib, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END)
            return fail(error, "%s: the gzip file is %s", name, at_end ? "cut short" : "damaged");
        state->between_members = result == Z_STREAM_END && inflateReset(zlib) == Z_OK;
    }
    *size -= zlib->avail_out;
    return true;
}

source_file *gzip_unpack(source_file *packed, epd_error *error) {
    unpacker *state = allocate(1, sizeof *state);
    state->packed = packed;
    packed->next = 0;
    source_file *plain = NULL;
    if (inflateInit2(&state->zlib, MAX_WBITS + GZIP_HEADER) == Z_OK)
        plain = source_collect(packed->name, packed->is_on_disk, fill, state, error);
    else
        fail(error, "%s: there is no memory to unpack it", packed->name);
    inflateEnd(&state->zlib);
    free(state);
    return plain;
}
