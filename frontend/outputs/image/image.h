/* RGB pictures in memory and as PNG files. */
#ifndef OUTPUTS_IMAGE_IMAGE_H
#define OUTPUTS_IMAGE_IMAGE_H

#include <stdio.h>

#include "epdemu.h"

typedef struct {
    int width, height;
    uint8_t *rgb;
} image;

typedef struct {
    bool paper;
    int border;   /* its width in panel pixels, or 0 */
    int zoom;     /* 0 counts as 1 */
    int rotation; /* degrees clockwise */
} image_style;

image image_create(int width, int height);
void image_free(image *picture);

/* The glass now. A NULL style gives it pixel for pixel in pure colours. */
image image_of_glass(const epd_device *device, const image_style *style);

/* Gives `glass`, the device's pixels in the style's colours, its border, zoom and rotation. */
image image_in_style(image glass, const epd_device *device, const image_style *style);

/* A new picture: `picture` turned and enlarged as `style` says. */
image image_transform(const image *picture, const image_style *style);

/* Refuses a name that promises another format than PNG. `path` may be NULL. */
bool image_check_name(const char *path, epd_error *error);

void image_put_png(const image *picture, FILE *stream);
bool image_write_png(const image *picture, const char *path, epd_error *error);
bool image_read_png(image *picture, const char *path, epd_error *error);

#endif
