#include "support/zip_writer.h"

#include <minizip/zip.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/zip.h"
#include "support/zip_deflate.h"

void zip_pack(zip_content *content, const void *bytes, size_t size) {
    content->bytes = grow(content->bytes, &content->capacity, DEFLATED_SIZE(size), 1);
    content->packed_size = (uint32_t)deflate_whole(bytes, size, content->bytes);
    content->size = (uint32_t)size;
    content->crc = crc32_extend(0, bytes, size);
}

/* minizip goes back to finish each member's header, so a member is held until it is complete. */
static uLong hold(voidpf opaque, voidpf stream, const void *bytes, uLong size) {
    (void)opaque;
    zip_writer *writer = stream;
    size_t start = (size_t)(writer->position - writer->written), end = start + size;
    writer->held = grow(writer->held, &writer->held_capacity, end, 1);
    memcpy(writer->held + start, bytes, size);
    writer->held_size = end > writer->held_size ? end : writer->held_size;
    writer->position += size;
    return size;
}

static long seek_held(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin) {
    (void)opaque;
    zip_writer *writer = stream;
    if (origin != ZLIB_FILEFUNC_SEEK_SET || offset - writer->written > writer->held_size)
        return -1;
    writer->position = offset;
    return 0;
}

static ZPOS64_T tell_position(voidpf opaque, voidpf stream) {
    (void)opaque;
    return ((zip_writer *)stream)->position;
}

static void write_held(zip_writer *writer) {
    if (writer->held_size)
        fwrite(writer->held, 1, writer->held_size, writer->stream);
    writer->written += writer->held_size;
    writer->held_size = 0;
}

static zipFile archive_of(zip_writer *writer) {
    zlib_filefunc64_def functions = {.zopen64_file = zip_own_stream,
                                     .zwrite_file = hold,
                                     .ztell64_file = tell_position,
                                     .zseek64_file = seek_held,
                                     .zclose_file = zip_no_failure,
                                     .zerror_file = zip_no_failure,
                                     .opaque = writer};
    if (!writer->archive)
        writer->archive = zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &functions);
    return writer->archive;
}

void zip_add(zip_writer *writer, const char *name, const zip_content *content) {
    enum { RAW = 1 };
    static const zip_fileinfo undated = {.tmz_date = {.tm_mday = 1, .tm_year = 1980}};
    zipFile archive = archive_of(writer);
    writer->failed |=
        content->packed_size == 0 ||
        zipOpenNewFileInZip2(archive, name, &undated, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                             Z_DEFAULT_COMPRESSION, RAW) != ZIP_OK ||
        zipWriteInFileInZip(archive, content->bytes, content->packed_size) != ZIP_OK ||
        zipCloseFileInZipRaw(archive, content->size, content->crc) != ZIP_OK;
    write_held(writer);
}

bool zip_finish(zip_writer *writer) {
    writer->failed |= zipClose(archive_of(writer), NULL) != ZIP_OK;
    write_held(writer);
    free(writer->held);
    return !writer->failed;
}
