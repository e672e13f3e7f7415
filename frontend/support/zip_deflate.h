/* Raw deflate (RFC 1951) and its checksum: by ISA-L, which is several times faster, where the
 * build has it, and otherwise by zlib. */
#ifndef SUPPORT_ZIP_DEFLATE_H
#define SUPPORT_ZIP_DEFLATE_H

#include "epdemu.h"

uint32_t crc32_extend(uint32_t crc, const uint8_t *bytes, size_t size);

typedef struct inflater inflater;

inflater *inflater_create(void);
void inflater_destroy(inflater *state);
void inflater_restart(inflater *state);

typedef struct {
    uint8_t *at;
    size_t left;
} byte_span;

/* Moves both spans past what it used and made. Returns false if the input is damaged. */
bool inflater_run(inflater *state, byte_span *input, byte_span *output);

/* Room enough even for bytes that do not shrink. */
#define DEFLATED_SIZE(size) ((size) + (size) / 8 + 1024)

/* Returns the size of the result, or 0 on a failure. */
size_t deflate_whole(const uint8_t *bytes, size_t size, uint8_t *packed);

#endif
