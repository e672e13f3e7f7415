#include <errno.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/image/image.h"
#include "support/fail.h"
#include "support/output_file.h"

enum { MAX_PIXELS = 1 << 25, ROWS_AT_ONCE = 32 };

static void write_chunk(FILE *stream, const char *type, const uint8_t *bytes, uint32_t size) {
    uint8_t number[4];
    png_save_uint_32(number, size);
    fwrite(number, 1, sizeof number, stream);
    fputs(type, stream);
    fwrite(bytes, 1, size, stream);
    uint32_t crc = crc32_gzip_refl(0, (const uint8_t *)type, strlen(type));
    png_save_uint_32(number, crc32_gzip_refl(crc, bytes, size));
    fwrite(number, 1, sizeof number, stream);
}

/* ISA-L deflates here, as libpng's zlib would take a third of a whole replay. */
static void write_pixels(FILE *stream, const image *picture) {
    struct {
        struct isal_zstream deflater;
        uint8_t tables[ISAL_DEF_LVL1_SMALL], packed[1 << 14];
    } *work = allocate(1, sizeof *work);
    struct isal_zstream *deflater = &work->deflater;
    isal_deflate_init(deflater);
    deflater->gzip_flag = IGZIP_ZLIB;
    deflater->level = 1;
    deflater->level_buf = work->tables;
    deflater->level_buf_size = sizeof work->tables;
    size_t stride = 3 * (size_t)picture->width;
    uint8_t *rows = allocate(ROWS_AT_ONCE, 1 + stride); /* a 0 before each means no filter */
    for (int y = 0; deflater->internal_state.state != ZSTATE_END;) {
        if (deflater->avail_in == 0) {
            deflater->next_in = rows;
            for (int row = 0; row < ROWS_AT_ONCE && y < picture->height; row++) {
                memcpy(rows + deflater->avail_in + 1, picture->rgb + stride * (size_t)y++, stride);
                deflater->avail_in += (uint32_t)(1 + stride);
            }
        }
        deflater->end_of_stream = y == picture->height;
        deflater->next_out = work->packed;
        deflater->avail_out = sizeof work->packed;
        isal_deflate(deflater);
        if (deflater->next_out > work->packed)
            write_chunk(stream, "IDAT", work->packed, sizeof work->packed - deflater->avail_out);
    }
    free(rows);
    free(work);
}

bool image_write_png(const image *picture, const char *path, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    uint8_t header[13] = {[8] = 8, PNG_COLOR_TYPE_RGB};
    png_save_uint_32(header, (uint32_t)picture->width);
    png_save_uint_32(header + 4, (uint32_t)picture->height);
    fputs("\x89PNG\r\n\x1a\n", file.stream);
    write_chunk(file.stream, "IHDR", header, sizeof header);
    write_pixels(file.stream, picture);
    write_chunk(file.stream, "IEND", header, 0);
    return output_commit(&file, error);
}

static bool decode(image *picture, FILE *stream, const char *path, epd_error *error) {
    static const png_color white = {255, 255, 255};
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&png, stream))
        return fail(error, "%s: is not a readable PNG: %s", path, png.message);
    if ((uint64_t)png.width * png.height > MAX_PIXELS) {
        png_image_free(&png);
        return fail(error, "%s: %ux%u is past the limit of %d pixels", path, png.width, png.height,
                    MAX_PIXELS);
    }
    png.format = PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    *picture = image_create((int)png.width, (int)png.height);
    if (png_image_finish_read(&png, &white, picture->rgb, 0, NULL))
        return true;
    image_free(picture);
    return fail(error, "%s: is not a readable PNG: %s", path, png.message);
}

bool image_read_png(image *picture, const char *path, epd_error *error) {
    *picture = (image){0};
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return fail(error, "%s: cannot read: %s", path, strerror(errno));
    bool ok = decode(picture, stream, path, error);
    fclose(stream);
    return ok;
}
