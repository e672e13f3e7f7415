#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#ifdef EPD_HAVE_ISAL
#include <isa-l/igzip_lib.h>
#endif
#include <zlib.h>

#include "outputs/image/image.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"
#include "support/zip_deflate.h"

enum { MAX_PIXELS = 1 << 25, ROWS_AT_ONCE = 32 };

static void write_chunk(FILE *stream, const char *type, const uint8_t *bytes, uint32_t size) {
    uint8_t number[4];
    png_save_uint_32(number, size);
    fwrite(number, 1, sizeof number, stream);
    fputs(type, stream);
    fwrite(bytes, 1, size, stream);
    uint32_t crc = crc32_extend(0, (const uint8_t *)type, strlen(type));
    png_save_uint_32(number, crc32_extend(crc, bytes, size));
    fwrite(number, 1, sizeof number, stream);
}

#ifdef EPD_HAVE_ISAL
/* ISA-L deflates where it can be had, as zlib would take a third of a whole replay. */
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
#else
static void write_pixels(FILE *stream, const image *picture) {
    size_t stride = 3 * (size_t)picture->width, size = (1 + stride) * (size_t)picture->height;
    uint8_t *rows = allocate(size, 1); /* a 0 before each means no filter */
    for (size_t y = 0; y < (size_t)picture->height; y++)
        memcpy(rows + (1 + stride) * y + 1, picture->rgb + stride * y, stride);
    uLongf packed_size = compressBound((uLong)size);
    uint8_t *packed = allocate(packed_size, 1);
    if (compress2(packed, &packed_size, rows, (uLong)size, Z_BEST_SPEED) != Z_OK)
        out_of_memory();
    write_chunk(stream, "IDAT", packed, (uint32_t)packed_size);
    free(packed);
    free(rows);
}
#endif

void image_put_png(const image *picture, FILE *stream) {
    uint8_t header[13] = {[8] = 8, PNG_COLOR_TYPE_RGB};
    png_save_uint_32(header, (uint32_t)picture->width);
    png_save_uint_32(header + 4, (uint32_t)picture->height);
    fputs("\x89PNG\r\n\x1a\n", stream);
    write_chunk(stream, "IHDR", header, sizeof header);
    write_pixels(stream, picture);
    write_chunk(stream, "IEND", header, 0);
}

bool image_check_name(const char *path, epd_error *error) {
    static const char *const others[] = {".jpg",  ".jpeg", ".bmp", ".gif", ".svg", ".tif",
                                         ".tiff", ".webp", ".pbm", ".pgm", ".ppm", ".pdf"};
    for (size_t i = 0; path && i < sizeof others / sizeof *others; i++)
        if (text_ends_with(path, others[i]))
            return fail(error, "%s: pictures are written as PNG, so end its name in .png", path);
    return true;
}

bool image_write_png(const image *picture, const char *path, epd_error *error) {
    output_file file;
    if (!image_check_name(path, error) || !output_open(&file, path, error))
        return false;
    image_put_png(picture, file.stream);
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
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return fail(error, "%s: cannot read: %s", path, strerror(errno));
    bool ok = decode(picture, stream, path, error);
    fclose(stream);
    return ok;
}
