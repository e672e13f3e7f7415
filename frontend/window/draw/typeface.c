#include "window/draw/typeface.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>

#include "support/fail.h"

/* Glyphs are rendered this many times too wide and squeezed, once for each fraction of a pixel. */
enum { OVERSAMPLING = 4, GLYPH_SLOTS = 509, POINTS_PER_INCH = 72, REPLACEMENT = 0xfffd };

#define SANS "DejaVu Sans,sans-serif"
#define MONO "DejaVu Sans Mono,monospace"
#define CAPITAL_HEIGHT 0.73

static const struct {
    const char *pattern;
    double size;
} styles[FONT_COUNT] = {
    [FONT_TEXT] = {SANS, 12},  [FONT_BOLD] = {SANS ":bold", 12},
    [FONT_SMALL] = {SANS, 11}, [FONT_SMALL_BOLD] = {SANS ":bold", 10},
    [FONT_MONO] = {MONO, 12},  [FONT_SMALL_MONO] = {MONO, 10},
    [FONT_CLOCK] = {MONO, 16}, [FONT_TITLE] = {SANS, 19},
};

typedef struct {
    uint32_t code;
    int advance, left; /* in oversampled pixels */
    int top;           /* below the baseline */
    int width, height;
    uint8_t *coverage; /* OVERSAMPLING pictures */
} glyph;

struct typefaces {
    double scale;
    TTF_Font *fonts[FONT_COUNT];
    glyph glyphs[FONT_COUNT][GLYPH_SLOTS];
};

static TTF_Font *open_font(FcConfig *config, const char *name, int pixels) {
    FcPattern *wanted = FcNameParse((const FcChar8 *)name);
    if (!wanted)
        return NULL;
    FcPatternAddBool(wanted, FC_SCALABLE, FcTrue);
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result;
    FcPattern *found = FcFontMatch(config, wanted, &result);
    FcPatternDestroy(wanted);
    if (!found)
        return NULL;
    TTF_Font *font = NULL;
    FcChar8 *path;
    int index = 0;
    FcPatternGetInteger(found, FC_INDEX, 0, &index);
    if (FcPatternGetString(found, FC_FILE, 0, &path) == FcResultMatch)
        font = TTF_OpenFontIndexDPI((const char *)path, pixels, index,
                                    POINTS_PER_INCH * OVERSAMPLING, POINTS_PER_INCH);
    FcPatternDestroy(found);
    return font;
}

typefaces *typefaces_open(double scale, epd_error *error) {
    if (TTF_Init() != 0) {
        fail(error, "cannot start SDL_ttf: %s", TTF_GetError());
        return NULL;
    }
    typefaces *fonts = allocate(1, sizeof *fonts);
    fonts->scale = scale;
    FcConfig *config = FcInitLoadConfigAndFonts();
    bool complete = config != NULL;
    for (int style = 0; complete && style < FONT_COUNT; style++) {
        int pixels = (int)lround(styles[style].size * scale);
        fonts->fonts[style] = open_font(config, styles[style].pattern, pixels);
        complete = fonts->fonts[style] != NULL;
        if (complete)
            TTF_SetFontHinting(fonts->fonts[style], TTF_HINTING_LIGHT);
    }
    if (config)
        FcConfigDestroy(config);
    if (complete)
        return fonts;
    fail(error, "no usable font was found; install the package fonts-dejavu-core");
    typefaces_close(fonts);
    return NULL;
}

void typefaces_close(typefaces *fonts) {
    if (!fonts)
        return;
    for (int style = 0; style < FONT_COUNT; style++) {
        for (int slot = 0; slot < GLYPH_SLOTS; slot++)
            free(fonts->glyphs[style][slot].coverage);
        if (fonts->fonts[style])
            TTF_CloseFont(fonts->fonts[style]);
    }
    free(fonts);
    TTF_Quit();
}

double type_line_height(font_style style) {
    return round(styles[style].size * 1.42);
}

static void squeeze(glyph *shape, const SDL_Surface *wide) {
    shape->width = wide->w / OVERSAMPLING + 2;
    shape->height = wide->h;
    shape->coverage = allocate((size_t)shape->width * shape->height, OVERSAMPLING);
    uint8_t *out = shape->coverage;
    for (int shift = 0; shift < OVERSAMPLING; shift++) {
        for (int y = 0; y < wide->h; y++) {
            const uint8_t *row = (const uint8_t *)wide->pixels + (size_t)y * wide->pitch;
            for (int x = 0; x < shape->width; x++) {
                int sum = 0, first = x * OVERSAMPLING - shift;
                for (int from = first; from < first + OVERSAMPLING; from++)
                    sum += from >= 0 && from < wide->w ? row[from] : 0;
                /* Light text on a dark ground looks thin without a little gamma. */
                *out++ = (uint8_t)(255 * pow(sum / (255.0 * OVERSAMPLING), 0.85));
            }
        }
    }
}

static const glyph *glyph_for(typefaces *fonts, font_style style, uint32_t code) {
    glyph *shape = &fonts->glyphs[style][code % GLYPH_SLOTS];
    if (shape->code == code)
        return shape;
    free(shape->coverage);
    *shape = (glyph){.code = code};
    TTF_Font *font = fonts->fonts[style];
    int left = 0, top = 0;
    TTF_GlyphMetrics32(font, code, &left, NULL, NULL, &top, &shape->advance);
    shape->left = left < 0 ? left : 0;
    shape->top = -(top > TTF_FontAscent(font) ? top : TTF_FontAscent(font));
    /* A shaded glyph is 8 bits deep, and each palette index is a coverage. */
    SDL_Surface *wide = TTF_RenderGlyph32_Shaded(font, code, (SDL_Color){255, 255, 255, 255},
                                                 (SDL_Color){0, 0, 0, 255});
    if (wide)
        squeeze(shape, wide);
    SDL_FreeSurface(wide);
    return shape;
}

static uint32_t next_code(const char *text, size_t size, size_t *at) {
    FcChar32 code = (uint8_t)text[*at];
    int length = code < 0x80 ? 1
                             : FcUtf8ToUcs4((const FcChar8 *)text + *at, &code,
                                            size - *at < 4 ? (int)(size - *at) : 4);
    *at += length > 0 ? length : 1;
    if (code == '\t' || code == '\n')
        return ' ';
    return length <= 0 || code < ' ' || code == 0x7f || code > 0x10ffff ? REPLACEMENT : code;
}

double type_width(typefaces *fonts, font_style style, const char *text, size_t size) {
    double width = 0;
    for (size_t at = 0; at < size;)
        width += glyph_for(fonts, style, next_code(text, size, &at))->advance;
    return width / OVERSAMPLING / fonts->scale;
}

size_t type_fit(typefaces *fonts, font_style style, const char *text, size_t size, double width) {
    double room = width * OVERSAMPLING * fonts->scale + 0.01;
    size_t fitted = 0;
    for (size_t at = 0; at < size; fitted = at) {
        room -= glyph_for(fonts, style, next_code(text, size, &at))->advance;
        if (room < 0)
            break;
    }
    return fitted;
}

void type_draw(typefaces *fonts, canvas *page, font_style style, point at, const char *text,
               size_t size, color ink) {
    int baseline = (int)lround((at.y + styles[style].size * CAPITAL_HEIGHT / 2) * fonts->scale);
    long pen = lround(at.x * fonts->scale) * OVERSAMPLING;
    for (size_t offset = 0; offset < size;) {
        const glyph *shape = glyph_for(fonts, style, next_code(text, size, &offset));
        long x = pen + shape->left, shift = x & (OVERSAMPLING - 1);
        if (shape->coverage)
            paint_coverage(page, (int)((x - shift) / OVERSAMPLING), baseline + shape->top,
                           shape->width, shape->height,
                           shape->coverage + shift * shape->width * shape->height, ink);
        pen += shape->advance;
    }
}
