/* Text on pictures. */
#ifndef LUT_PLOT_LETTERING_H
#define LUT_PLOT_LETTERING_H

#include "outputs/image/image.h"

typedef struct lettering lettering;

/* Fails if the font is not installed. */
lettering *lettering_open(epd_error *error);
void lettering_close(lettering *font);

/* `size` is the em in pixels, and `text` is valid UTF-8. */
double lettering_width(const lettering *font, bool bold, double size, const char *text);
void lettering_draw(const lettering *font, bool bold, double size, image *picture, double x,
                    double baseline, uint32_t rgb, const char *text);

/* Mixes `rgb` (0xRRGGBB) into one pixel, if it is in the picture. */
void blend_pixel(image *picture, int x, int y, uint32_t rgb, double opacity);

#endif
