#include "window/draw/typeface.h"

#include <stdlib.h>

#include "support/fail.h"

enum { SHIFTS = 4, GLYPH_SLOTS = 509 }; /* a glyph is rendered for each quarter of a pixel */

#define CAPITAL_HEIGHT 0.73
#define GAMMA 0.85 /* light text on a dark ground looks thin without it */

static const struct {
    font_face face;
    double size;
} styles[FONT_COUNT] = {
    [FONT_TEXT] = {FACE_SANS, 12},  [FONT_BOLD] = {FACE_BOLD, 12},
    [FONT_SMALL] = {FACE_SANS, 11}, [FONT_SMALL_BOLD] = {FACE_BOLD, 10},
    [FONT_MONO] = {FACE_MONO, 12},  [FONT_SMALL_MONO] = {FACE_MONO, 10},
    [FONT_CLOCK] = {FACE_MONO, 16}, [FONT_TITLE] = {FACE_SANS, 19},
};

typedef struct {
    uint32_t code;
    int advance; /* in quarters of a pixel */
    bool rendered[SHIFTS];
    font_glyph shapes[SHIFTS];
} glyph;

struct typefaces {
    const font_set *faces;
    double scale;
    uint8_t gamma[256];
    glyph glyphs[FONT_COUNT][GLYPH_SLOTS];
};

typefaces *typefaces_open(const font_set *faces, double scale) {
    typefaces *fonts = allocate(1, sizeof *fonts);
    fonts->faces = faces;
    fonts->scale = scale;
    for (int i = 0; i < 256; i++)
        fonts->gamma[i] = (uint8_t)(255 * pow(i / 255.0, GAMMA));
    return fonts;
}

static void forget(glyph *slot) {
    for (int shift = 0; shift < SHIFTS; shift++)
        free(slot->shapes[shift].coverage);
    *slot = (glyph){0};
}

void typefaces_close(typefaces *fonts) {
    for (int style = 0; fonts && style < FONT_COUNT; style++)
        for (int slot = 0; slot < GLYPH_SLOTS; slot++)
            forget(&fonts->glyphs[style][slot]);
    free(fonts);
}

double type_line_height(font_style style) {
    return round(styles[style].size * 1.42);
}

static double em_of(const typefaces *fonts, font_style style) {
    return styles[style].size * fonts->scale;
}

static glyph *next_glyph(typefaces *fonts, font_style style, const char *text, size_t size,
                         size_t *at) {
    uint32_t code = font_next_code(text, size, at);
    glyph *slot = &fonts->glyphs[style][code % GLYPH_SLOTS];
    if (slot->code != code) {
        forget(slot);
        slot->code = code;
        slot->advance = (int)lround(
            SHIFTS * font_advance(fonts->faces, styles[style].face, em_of(fonts, style), code));
    }
    return slot;
}

static const font_glyph *shape_of(const typefaces *fonts, font_style style, glyph *slot,
                                  int shift) {
    font_glyph *shape = &slot->shapes[shift];
    if (!slot->rendered[shift]) {
        *shape = font_render(fonts->faces, styles[style].face, em_of(fonts, style), slot->code,
                             (double)shift / SHIFTS);
        for (int i = 0; i < shape->width * shape->height; i++)
            shape->coverage[i] = fonts->gamma[shape->coverage[i]];
        slot->rendered[shift] = true;
    }
    return shape;
}

double type_width(typefaces *fonts, font_style style, const char *text, size_t size) {
    double width = 0;
    for (size_t at = 0; at < size;)
        width += next_glyph(fonts, style, text, size, &at)->advance;
    return width / SHIFTS / fonts->scale;
}

size_t type_fit(typefaces *fonts, font_style style, const char *text, size_t size, double width) {
    double room = width * SHIFTS * fonts->scale + 0.01;
    size_t fitted = 0;
    for (size_t at = 0; at < size; fitted = at) {
        room -= next_glyph(fonts, style, text, size, &at)->advance;
        if (room < 0)
            break;
    }
    return fitted;
}

void type_draw(typefaces *fonts, canvas *page, font_style style, point at, const char *text,
               size_t size, color ink) {
    int baseline = (int)lround((at.y + styles[style].size * CAPITAL_HEIGHT / 2) * fonts->scale);
    int pen = (int)lround(at.x * fonts->scale) * SHIFTS;
    for (size_t offset = 0; offset < size;) {
        glyph *slot = next_glyph(fonts, style, text, size, &offset);
        int shift = pen & (SHIFTS - 1);
        const font_glyph *shape = shape_of(fonts, style, slot, shift);
        if (shape->coverage)
            paint_coverage(page, (pen - shift) / SHIFTS + shape->left, baseline + shape->top,
                           shape->width, shape->height, shape->coverage, ink);
        pen += slot->advance;
    }
}
