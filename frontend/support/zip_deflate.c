#include "support/zip_deflate.h"

#include <stdlib.h>

#include "support/fail.h"

static void advance(byte_span *span, size_t left) {
    span->at += span->left - left;
    span->left = left;
}

#ifdef EPD_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

struct inflater {
    struct inflate_state isal;
};

uint32_t crc32_extend(uint32_t crc, const uint8_t *bytes, size_t size) {
    return crc32_gzip_refl(crc, bytes, size);
}

inflater *inflater_create(void) {
    return grow(NULL, &(size_t){0}, sizeof(inflater), 1); /* large, and needs no zeroing */
}

void inflater_destroy(inflater *state) {
    free(state);
}

void inflater_restart(inflater *state) {
    isal_inflate_init(&state->isal);
}

bool inflater_run(inflater *state, byte_span *input, byte_span *output) {
    state->isal.next_in = input->at;
    state->isal.avail_in = (uint32_t)input->left;
    state->isal.next_out = output->at;
    state->isal.avail_out = (uint32_t)output->left;
    bool sound = isal_inflate(&state->isal) == ISAL_DECOMP_OK;
    advance(input, state->isal.avail_in);
    advance(output, state->isal.avail_out);
    return sound;
}

size_t deflate_whole(const uint8_t *bytes, size_t size, uint8_t *packed) {
    struct isal_zstream *deflater = allocate(1, sizeof *deflater);
    isal_deflate_stateless_init(deflater);
    deflater->level = 1;
    deflater->end_of_stream = 1;
    deflater->next_in = (uint8_t *)bytes;
    deflater->avail_in = (uint32_t)size;
    deflater->next_out = packed;
    deflater->avail_out = (uint32_t)DEFLATED_SIZE(size);
    size_t made = isal_deflate_stateless(deflater) == COMP_OK ? deflater->total_out : 0;
    free(deflater);
    return made;
}

#else
#include <zlib.h>

struct inflater {
    z_stream zlib;
};

uint32_t crc32_extend(uint32_t crc, const uint8_t *bytes, size_t size) {
    return (uint32_t)crc32(crc, bytes, (uInt)size);
}

/* If zlib finds no memory, inflater_run fails. */
inflater *inflater_create(void) {
    inflater *state = allocate(1, sizeof *state);
    inflateInit2(&state->zlib, -MAX_WBITS);
    return state;
}

void inflater_destroy(inflater *state) {
    inflateEnd(&state->zlib);
    free(state);
}

void inflater_restart(inflater *state) {
    inflateReset(&state->zlib);
}

bool inflater_run(inflater *state, byte_span *input, byte_span *output) {
    state->zlib.next_in = input->at;
    state->zlib.avail_in = (uInt)input->left;
    state->zlib.next_out = output->at;
    state->zlib.avail_out = (uInt)output->left;
    int result = inflate(&state->zlib, Z_NO_FLUSH);
    advance(input, state->zlib.avail_in);
    advance(output, state->zlib.avail_out);
    return result == Z_OK || result == Z_STREAM_END;
}

size_t deflate_whole(const uint8_t *bytes, size_t size, uint8_t *packed) {
    enum { USUAL_MEMORY_LEVEL = 8 };
    z_stream zlib = {.next_in = (uint8_t *)bytes,
                     .avail_in = (uInt)size,
                     .next_out = packed,
                     .avail_out = (uInt)DEFLATED_SIZE(size)};
    bool done = deflateInit2(&zlib, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, USUAL_MEMORY_LEVEL,
                             Z_DEFAULT_STRATEGY) == Z_OK &&
                deflate(&zlib, Z_FINISH) == Z_STREAM_END;
    size_t made = done ? zlib.total_out : 0;
    deflateEnd(&zlib);
    return made;
}

#endif
