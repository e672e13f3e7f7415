#include "outputs/image/image.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

image image_create(int width, int height) {
    return (image){width, height, allocate((size_t)width * height, 3)};
}

void image_free(image *picture) {
    free(picture->rgb);
    *picture = (image){0};
}

static uint8_t *pixel_at(const image *picture, int x, int y) {
    return picture->rgb + 3 * ((size_t)y * picture->width + x);
}

/* The pixel that is at (x, y) once the picture has had `turns` quarter turns clockwise. */
static const uint8_t *turned_pixel(const image *picture, int turns, int x, int y) {
    int right = picture->width - 1, bottom = picture->height - 1;
    switch (turns) {
    case 1:
        return pixel_at(picture, y, bottom - x);
    case 2:
        return pixel_at(picture, right - x, bottom - y);
    case 3:
        return pixel_at(picture, right - y, x);
    default:
        return pixel_at(picture, x, y);
    }
}

image image_transform(const image *picture, const image_style *style) {
    int zoom = style->zoom > 1 ? style->zoom : 1;
    int turns = (style->rotation / 90 % 4 + 4) % 4;
    image result = turns % 2 ? image_create(picture->height * zoom, picture->width * zoom)
                             : image_create(picture->width * zoom, picture->height * zoom);
    for (int y = 0; y < result.height; y++) {
        if (y % zoom)
            memcpy(pixel_at(&result, 0, y), pixel_at(&result, 0, y - 1), 3 * (size_t)result.width);
        else
            for (int x = 0; x < result.width; x++)
                memcpy(pixel_at(&result, x, y), turned_pixel(picture, turns, x / zoom, y / zoom),
                       3);
    }
    return result;
}
