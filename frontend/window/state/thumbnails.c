#include "window/state/thumbnails.h"

#include <stdlib.h>

void thumbnails_clear(thumbnails *stills) {
    snapshot_free(&stills->moment);
    for (int i = 0; i < KEPT_THUMBNAILS; i++) {
        free(stills->kept[i].picture.pixels);
        stills->kept[i].picture = (bitmap){0};
    }
}

static void shrink(const image *glass, bitmap *small) {
    bitmap whole = {0};
    bitmap_resize(&whole, glass->width, glass->height);
    for (size_t i = 0; i < (size_t)glass->width * glass->height; i++)
        whole.pixels[i] = color_of_rgb(glass->rgb + 3 * i);
    rect area = {0, 0, small->width, small->height};
    paint_bitmap(&(canvas){*small, 1, area}, &whole, area);
    free(whole.pixels);
}

const bitmap *thumbnail_of(thumbnails *stills, history *past, size_t display, image_style style,
                           int width, int height, long *allowance) {
    thumbnail *still = &stills->kept[display % KEPT_THUMBNAILS];
    epd_time time = ((const time_span *)span_item(&past->log.displays, display))->end;
    if (still->picture.width == width && still->picture.height == height && still->time == time &&
        still->style.paper == style.paper && still->style.rotation == style.rotation)
        return &still->picture;
    if (*allowance <= 0)
        return NULL;
    *allowance -= (long)past->panel->width * past->panel->height;
    history_seek(past, &stills->moment, time);
    image glass = image_of_glass(stills->moment.device, &style);
    bitmap_resize(&still->picture, width, height);
    shrink(&glass, &still->picture);
    image_free(&glass);
    still->time = time;
    still->style = style;
    return &still->picture;
}
