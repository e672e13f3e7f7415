#include <string.h>

#include "outputs/image/image.h"

static void replace(image *picture, image next) {
    image_free(picture);
    *picture = next;
}

static image framed(const image *glass, int border, const uint8_t colour[3]) {
    image result = image_create(glass->width + 2 * border, glass->height + 2 * border);
    for (size_t i = 0; i < (size_t)result.width * result.height; i++)
        memcpy(result.rgb + 3 * i, colour, 3);
    for (size_t y = 0; y < (size_t)glass->height; y++)
        memcpy(result.rgb + 3 * ((y + border) * result.width + border),
               glass->rgb + 3 * y * glass->width, 3 * (size_t)glass->width);
    return result;
}

image image_of_glass(const epd_device *device, const image_style *style) {
    const epd_panel *panel = epd_device_panel(device);
    epd_palette palette = epd_palette_for(panel->ink.kind, style && style->paper);
    image picture = image_create(panel->width, panel->height);
    epd_glass_rgb(device, &palette, picture.rgb);
    return image_in_style(picture, device, style);
}

image image_in_style(image glass, const epd_device *device, const image_style *style) {
    if (style && style->border > 0) {
        epd_palette palette = epd_palette_for(epd_device_panel(device)->ink.kind, style->paper);
        uint8_t colour[3];
        epd_shade_rgb(&palette, epd_border(device), colour);
        replace(&glass, framed(&glass, style->border, colour));
    }
    if (style && (style->zoom > 1 || style->rotation))
        replace(&glass, image_transform(&glass, style));
    return glass;
}
