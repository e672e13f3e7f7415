#include "support/zip_writer.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/zip.h"

enum { VERSION_2_0 = 20, FIRST_OF_1980 = 0x21, ENTRY_SIZE = 46, END_SIZE = 22 };

void zip_pack(zip_content *content, const void *bytes, size_t size) {
    struct isal_zstream *deflater = allocate(1, sizeof *deflater);
    content->bytes = grow(content->bytes, &content->capacity, size + size / 8 + 1024, 1);
    isal_deflate_stateless_init(deflater);
    deflater->level = 1;
    deflater->end_of_stream = 1;
    deflater->next_in = (uint8_t *)bytes;
    deflater->avail_in = (uint32_t)size;
    deflater->next_out = content->bytes;
    deflater->avail_out = (uint32_t)content->capacity;
    if (isal_deflate_stateless(deflater) != COMP_OK)
        abort(); /* there is room even for bytes that do not shrink */
    content->packed_size = deflater->total_out;
    content->size = (uint32_t)size;
    content->crc = crc32_gzip_refl(0, bytes, size);
    free(deflater);
}

static uint8_t *put(uint8_t *at, uint64_t number, int size) {
    for (int byte = 0; byte < size; byte++)
        *at++ = (uint8_t)(number >> 8 * byte);
    return at;
}

/* The fields that a member's header and its directory entry share. */
static uint8_t *put_facts(uint8_t *at, const zip_content *content, size_t name_size) {
    at = put(at, VERSION_2_0, 4);
    at = put(at, ZIP_DEFLATED, 4);
    at = put(at, FIRST_OF_1980, 2);
    at = put(at, content->crc, 4);
    at = put(at, content->packed_size, 4);
    at = put(at, content->size, 4);
    return put(at, name_size, 4);
}

void zip_add(zip_writer *writer, const char *name, const zip_content *content) {
    size_t name_size = strlen(name);
    uint8_t header[ZIP_LOCAL_SIZE];
    put_facts(put(header, ZIP_LOCAL_MAGIC, 4), content, name_size);
    fwrite(header, 1, sizeof header, writer->stream);
    fputs(name, writer->stream);
    fwrite(content->bytes, 1, content->packed_size, writer->stream);

    writer->directory = grow(writer->directory, &writer->directory_capacity,
                             writer->directory_size + ENTRY_SIZE + name_size + 1, 1);
    uint8_t *at = put(writer->directory + writer->directory_size, ZIP_ENTRY_MAGIC, 4);
    at = put_facts(put(at, VERSION_2_0, 2), content, name_size);
    at = put(put(at, 0, 2), 0, 8); /* no comment and no attributes */
    stpcpy((char *)put(at, writer->offset, 4), name);
    writer->directory_size += ENTRY_SIZE + name_size;
    writer->offset += sizeof header + name_size + content->packed_size;
    writer->member_count++;
}

bool zip_finish(zip_writer *writer) {
    uint8_t end[END_SIZE] = {0}, *at = put(end, ZIP_END_MAGIC, 8);
    at = put(put(at, writer->member_count, 2), writer->member_count, 2);
    put(put(at, writer->directory_size, 4), writer->offset, 4);
    fwrite(writer->directory, 1, writer->directory_size, writer->stream);
    fwrite(end, 1, sizeof end, writer->stream);
    free(writer->directory);
    return writer->offset < UINT32_MAX;
}
