/* Small pictures of the glass after each display, made as they come into view. */
#ifndef WINDOW_STATE_THUMBNAILS_H
#define WINDOW_STATE_THUMBNAILS_H

#include "outputs/image/image.h"
#include "window/draw/paint.h"
#include "window/model/history.h"

enum { KEPT_THUMBNAILS = 256 };

typedef struct {
    epd_time time;
    image_style style;
    bitmap picture;
} thumbnail;

/* It starts zeroed, and serves one history until it is cleared. */
typedef struct {
    snapshot moment;
    thumbnail kept[KEPT_THUMBNAILS];
} thumbnails;

void thumbnails_clear(thumbnails *stills);

/* The picture of a display, `width` by `height` pixels. If it has to be made, that is taken from
 * `*allowance`, which counts pixels of the glass; once that is spent, the result is NULL. */
const bitmap *thumbnail_of(thumbnails *stills, history *past, size_t display, image_style style,
                           int width, int height, long *allowance);

#endif
