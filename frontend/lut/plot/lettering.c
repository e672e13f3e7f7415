#include "lut/plot/lettering.h"

#include <math.h>
#include <stdlib.h>

#include "support/fail.h"
#include "support/source_file.h"

/* Compiled in, so that the program loads no font library when it starts. */
#ifndef __clang_analyzer__
#define STB_TRUETYPE_IMPLEMENTATION
#endif
#include <stb/stb_truetype.h>

enum { MAX_FONT_SIZE = 16 << 20 };

struct lettering {
    uint8_t *files[2]; /* regular and bold */
    stbtt_fontinfo faces[2];
};

static uint8_t *read_font(const char *name) {
    static const char *const folders[] = {
        "/usr/share/fonts/truetype/dejavu", "/usr/share/fonts/dejavu-sans-fonts",
        "/usr/share/fonts/dejavu", "/usr/share/fonts/TTF", "/usr/share/fonts/truetype"};
    uint8_t *bytes = NULL;
    for (size_t i = 0; !bytes && i < sizeof folders / sizeof *folders; i++) {
        char *path = formatted("%s/%s", folders[i], name);
        epd_error ignored;
        source_file *file = source_open(path, &ignored);
        free(path);
        if (!file)
            continue;
        size_t size = 0;
        bytes = source_read_all(file, MAX_FONT_SIZE, &size, &ignored);
        source_close(file);
    }
    return bytes;
}

lettering *lettering_open(epd_error *error) {
    static const char *const names[] = {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"};
    lettering *font = allocate(1, sizeof *font);
    for (int bold = 0; bold < 2; bold++) {
        font->files[bold] = read_font(names[bold]);
        if (!font->files[bold] || !stbtt_InitFont(&font->faces[bold], font->files[bold], 0)) {
            lettering_close(font);
            fail(error, "a PNG plot needs %s: install fonts-dejavu-core, or plot to .svg",
                 names[bold]);
            return NULL;
        }
    }
    return font;
}

void lettering_close(lettering *font) {
    if (!font)
        return;
    free(font->files[0]);
    free(font->files[1]);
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

static int next_code(const char **text) {
    int code = (unsigned char)*(*text)++;
    int trailing = (code >= 0xc0) + (code >= 0xe0) + (code >= 0xf0);
    if (trailing)
        code &= 0x3f >> trailing;
    for (; trailing > 0 && **text; trailing--)
        code = code << 6 | (*(*text)++ & 0x3f);
    return code;
}

static double advance_of(const stbtt_fontinfo *face, float scale, int code) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(face, code, &advance, NULL);
    return (double)scale * advance;
}

double lettering_width(const lettering *font, bool bold, double size, const char *text) {
    const stbtt_fontinfo *face = &font->faces[bold];
    float scale = stbtt_ScaleForMappingEmToPixels(face, (float)size);
    double width = 0;
    while (*text)
        width += advance_of(face, scale, next_code(&text));
    return width;
}

void lettering_draw(const lettering *font, bool bold, double size, image *picture, double x,
                    double baseline, uint32_t rgb, const char *text) {
    const stbtt_fontinfo *face = &font->faces[bold];
    float scale = stbtt_ScaleForMappingEmToPixels(face, (float)size);
    while (*text) {
        int code = next_code(&text), width = 0, height = 0, left = 0, top = 0;
        uint8_t *coverage = stbtt_GetCodepointBitmapSubpixel(
            face, scale, scale, (float)(x - floor(x)), 0, code, &width, &height, &left, &top);
        for (int i = 0; coverage && i < width * height; i++)
            blend_pixel(picture, (int)floor(x) + left + i % width,
                        (int)lround(baseline) + top + i / width, rgb, coverage[i] / 255.0);
        stbtt_FreeBitmap(coverage, NULL);
        x += advance_of(face, scale, code);
    }
}
