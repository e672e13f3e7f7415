#include "lut/plot/lettering.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/platform/font_files.h"

struct lettering {
    font_files files;
    font_set *faces;
};

lettering *lettering_open(epd_error *error) {
    font_files files;
    if (!font_files_find(&files, error))
        return NULL;
    lettering *font = allocate(1, sizeof *font);
    font->files = files;
    font->faces = font_open(&font->files, error);
    if (font->faces)
        return font;
    lettering_close(font);
    return NULL;
}

void lettering_close(lettering *font) {
    if (!font)
        return;
    if (font->faces)
        font_close(font->faces);
    font_files_free(&font->files);
    free(font);
}

void blend_pixel(image *picture, int x, int y, uint32_t rgb, double opacity) {
    if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
        return;
    uint8_t *pixel = picture->rgb + 3 * ((size_t)y * picture->width + x);
    int weight = (int)(opacity * 256);
    for (int i = 0; i < 3; i++)
        pixel[i] = (pixel[i] * (256 - weight) + (rgb >> 8 * (2 - i) & 0xff) * weight + 128) >> 8;
}

double lettering_width(const lettering *font, bool bold, double size, const char *text) {
    double width = 0;
    for (size_t at = 0, length = strlen(text); at < length;)
        width += font_advance(font->faces, bold ? FACE_BOLD : FACE_SANS, size,
                              font_next_code(text, length, &at));
    return width;
}

void lettering_draw(const lettering *font, bool bold, double size, image *picture, double x,
                    double baseline, uint32_t rgb, const char *text) {
    font_face face = bold ? FACE_BOLD : FACE_SANS;
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t code = font_next_code(text, length, &at);
        font_glyph glyph = font_render(font->faces, face, size, code, x - floor(x));
        for (int i = 0; glyph.coverage && i < glyph.width * glyph.height; i++)
            blend_pixel(picture, (int)floor(x) + glyph.left + i % glyph.width,
                        (int)lround(baseline) + glyph.top + i / glyph.width, rgb,
                        glyph.coverage[i] / 255.0);
        free(glyph.coverage);
        x += font_advance(font->faces, face, size, code);
    }
}
