#include <errno.h>
#include <png.h>
#include <string.h>

#include "common/fail.h"
#include "common/image.h"
#include "common/output_file.h"

enum { MAX_PIXELS = 1 << 25 };

bool image_write_png(const image *picture, const char *path, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = picture->width,
                     .height = picture->height,
                     .format = PNG_FORMAT_RGB,
                     .flags = PNG_IMAGE_FLAG_FAST};
    /* A failed write leaves the stream's error flag set, and output_commit names the cause. */
    if (png_image_write_to_stdio(&png, file.stream, 0, picture->rgb, 0, NULL) ||
        ferror(file.stream))
        return output_commit(&file, error);
    output_abandon(&file);
    return fail(error, "%s: cannot write: %s", path, png.message);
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
