#include "support/font.h"

#include <math.h>
#include <stdlib.h>

#include "support/fail.h"

/* Compiled in, so that the program loads no font library when it starts. */
#ifndef __clang_analyzer__
#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#endif
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_truetype.h>
#pragma GCC diagnostic pop

enum { REPLACEMENT = 0xfffd, LAST_CODE = 0x10ffff };

#define FLATNESS 0.2f /* pixels by which a curve may be missed */

typedef struct {
    stbtt_fontinfo info;
    int x_height, cap_height, overshoot; /* in font units; round letters overshoot flat ones */
} loaded_face;

struct font_set {
    loaded_face faces[FACE_COUNT];
};

static int top_of(const stbtt_fontinfo *info, int letter) {
    int top = 0;
    stbtt_GetCodepointBox(info, letter, NULL, NULL, NULL, &top);
    return top;
}

font_set *font_open(const font_files *files, epd_error *error) {
    font_set *fonts = allocate(1, sizeof *fonts);
    for (int i = 0; i < FACE_COUNT; i++) {
        loaded_face *face = &fonts->faces[i];
        if (!files->bytes[i] || !stbtt_InitFont(&face->info, files->bytes[i], 0)) {
            free(fonts);
            fail(error, "a font is missing or is not TrueType; install fonts-dejavu-core");
            return NULL;
        }
        face->x_height = top_of(&face->info, 'x');
        face->cap_height = top_of(&face->info, 'H');
        face->overshoot = top_of(&face->info, 'o') - face->x_height;
    }
    return fonts;
}

void font_close(font_set *fonts) {
    free(fonts);
}

uint32_t font_next_code(const char *text, size_t size, size_t *at) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t code = (uint8_t)text[(*at)++];
    if (code == '\t' || code == '\n')
        return ' ';
    if (code < 0xc0 || code >= 0xf8)
        return code >= ' ' && code < 0x7f ? code : REPLACEMENT;
    size_t trailing = 1 + (code >= 0xe0) + (code >= 0xf0);
    code &= 0x3fu >> trailing;
    for (size_t i = 0; i < trailing; i++) {
        if (*at + i >= size || (text[*at + i] & 0xc0) != 0x80)
            return REPLACEMENT;
        code = code << 6 | (text[*at + i] & 0x3f);
    }
    *at += trailing;
    return code < least[trailing] || code > LAST_CODE ? REPLACEMENT : code;
}

double font_advance(const font_set *fonts, font_face face, double em, uint32_t code) {
    const stbtt_fontinfo *info = &fonts->faces[face].info;
    int advance = 0;
    stbtt_GetCodepointHMetrics(info, (int)code, &advance, NULL);
    return (double)stbtt_ScaleForMappingEmToPixels(info, (float)em) * advance;
}

/* Stands in for vertical hinting, which stb_truetype lacks: stretches a height, in font units, so
 * that the baseline and the tops of small and capital letters lie between pixels. */
static short fit_height(const loaded_face *face, double scale, short y) {
    double x_height = face->x_height, cap_height = face->cap_height, over = face->overshoot;
    if (over <= 0 || x_height <= 0 || cap_height <= x_height + over)
        return y;
    double x_fitted = floor(x_height * scale + 0.6) / scale;
    double cap_fitted = fmax(floor(cap_height * scale + 0.75) / scale, x_fitted);
    const double from[] = {-over, 0, x_height, x_height + over, cap_height, cap_height + 2 * over};
    const double to[] = {0, 0, x_fitted, x_fitted, cap_fitted, cap_fitted};
    enum { LAST = sizeof from / sizeof *from - 1 };
    if (y <= from[0])
        return (short)(y + over);
    for (int i = 1; i <= LAST; i++)
        if (y <= from[i])
            return (short)(to[i - 1] +
                           (y - from[i - 1]) * (to[i] - to[i - 1]) / (from[i] - from[i - 1]));
    return (short)(y + to[LAST] - from[LAST]);
}

font_glyph font_render(const font_set *fonts, font_face face, double em, uint32_t code,
                       double shift) {
    const loaded_face *loaded = &fonts->faces[face];
    float scale = stbtt_ScaleForMappingEmToPixels(&loaded->info, (float)em);
    stbtt_vertex *outline = NULL;
    int count = stbtt_GetCodepointShape(&loaded->info, (int)code, &outline);
    font_glyph glyph = {0};
    if (count > 0) {
        for (stbtt_vertex *vertex = outline; vertex < outline + count; vertex++) {
            vertex->y = fit_height(loaded, scale, vertex->y);
            vertex->cy = fit_height(loaded, scale, vertex->cy);
            if (vertex->type == STBTT_vcubic)
                vertex->cy1 = fit_height(loaded, scale, vertex->cy1);
        }
        int right, bottom;
        stbtt_GetCodepointBitmapBoxSubpixel(&loaded->info, (int)code, scale, scale, (float)shift, 0,
                                            &glyph.left, &glyph.top, &right, &bottom);
        glyph.top--; /* fitting moves an outline by less than a pixel */
        glyph.width = right - glyph.left;
        glyph.height = bottom + 1 - glyph.top;
        glyph.coverage = allocate((size_t)glyph.width * glyph.height + 1, 1);
        stbtt_Rasterize(&(stbtt__bitmap){glyph.width, glyph.height, glyph.width, glyph.coverage},
                        FLATNESS, outline, count, scale, scale, (float)shift, 0, glyph.left,
                        glyph.top, 1, NULL);
    }
    stbtt_FreeShape(&loaded->info, outline);
    return glyph;
}
