#include "outputs/report/compare.h"

#include <stdlib.h>
#include <string.h>

/* Darkness runs from 0 to 255 here. */
enum {
    LEVELS = 256,
    SAME = 13,      /* this near is right, whatever else holds */
    SOLID = 90,     /* further than this is wrong, whatever else holds */
    GRAY_FROM = 39, /* nearer than this to white or black is meant as white or black */
    GRAY_STEP = 10, /* the least that tells neighbouring grays apart */
    TONE_WIDTH = 16,
    TONES = LEVELS / TONE_WIDTH
};

typedef enum { HUE_NONE, HUE_RED, HUE_YELLOW, HUE_OTHER } hue;

/* The pixels that should have one shade, and how dark the glass typically shows them. */
typedef struct {
    size_t count, histogram[LEVELS];
    int shown;
    bool distinct;
} tone;

static hue hue_of(const uint8_t *rgb) {
    enum { COLOURFUL = 80 };
    int warmth = rgb[0] - rgb[2];
    if (warmth > COLOURFUL)
        return 2 * (rgb[1] - rgb[2]) > warmth ? HUE_YELLOW : HUE_RED;
    return -warmth > COLOURFUL || abs(rgb[1] - rgb[0]) > COLOURFUL ? HUE_OTHER : HUE_NONE;
}

static int darkness_of(const uint8_t *rgb, const epd_palette *palette) {
    int darkness = 255 * (palette->white[2] - rgb[2]) / (palette->white[2] - palette->black[2]);
    return darkness < 0 ? 0 : darkness > 255 ? 255 : darkness;
}

static int tone_of(int darkness) {
    if (darkness < GRAY_FROM)
        return 0;
    return darkness > 255 - GRAY_FROM ? TONES - 1 : darkness / TONE_WIDTH;
}

static int median(const tone *entry) {
    size_t seen = 0;
    int level = 0;
    while (2 * (seen += entry->histogram[level]) < entry->count)
        level++;
    return level;
}

/* A gray is distinct if the glass shows it in its place among the other tones. Adjacent tones may
 * be one gray that a border between tones has split, so they are not compared. */
static bool is_distinct(const tone *tones, int index) {
    for (int other = 0; other < TONES; other++) {
        bool present = tones[other].count || other == 0 || other == TONES - 1;
        int gap = tones[other].shown - tones[index].shown;
        if (present && abs(other - index) > 1 && (other > index ? gap : -gap) < GRAY_STEP)
            return false;
    }
    return true;
}

static void measure_tones(const image *got, const image *wanted, const epd_palette *palette,
                          tone *tones) {
    for (size_t i = 0; i < 3 * (size_t)got->width * got->height; i += 3) {
        if (hue_of(wanted->rgb + i) == HUE_NONE) {
            tone *entry = &tones[tone_of(darkness_of(wanted->rgb + i, palette))];
            entry->histogram[darkness_of(got->rgb + i, palette)]++;
            entry->count++;
        }
    }
    for (int i = 0; i < TONES; i++)
        tones[i].shown = median(&tones[i]);
    tone *white = &tones[0], *black = &tones[TONES - 1];
    if (white->shown > SOLID)
        white->shown = 0;
    if (black->shown < 255 - SOLID)
        black->shown = 255;
    for (int i = 1; i < TONES - 1; i++)
        tones[i].distinct = tones[i].count && is_distinct(tones, i);
    white->distinct = black->distinct = true;
}

static bool is_right(const uint8_t *got, const uint8_t *wanted, const epd_palette *palette,
                     const tone *tones) {
    if (abs(got[0] - wanted[0]) <= SAME && abs(got[1] - wanted[1]) <= SAME &&
        abs(got[2] - wanted[2]) <= SAME)
        return true;
    if (hue_of(got) != HUE_NONE || hue_of(wanted) != HUE_NONE)
        return hue_of(got) == hue_of(wanted);
    int shown = darkness_of(got, palette), meant = darkness_of(wanted, palette);
    int own = tone_of(meant);
    if (abs(shown - meant) > SOLID || !tones[own].distinct)
        return false;
    for (int other = 0; other < TONES; other++)
        if (tones[other].distinct && abs(other - own) > 1 &&
            abs(shown - tones[other].shown) < abs(shown - tones[own].shown))
            return false;
    return true;
}

pixel_ink nearest_ink(const uint8_t *rgb, const epd_palette *palette) {
    if (hue_of(rgb) != HUE_NONE)
        return PIXEL_COLOUR;
    return darkness_of(rgb, palette) >= LEVELS / 2 ? PIXEL_BLACK : PIXEL_WHITE;
}

static void paint(uint8_t *pixel, const uint8_t *got, const uint8_t *wanted, bool right) {
    static const uint8_t too_dark[] = {0, 80, 255}, too_light[] = {255, 0, 200},
                         wrong_colour[] = {0, 170, 0};
    if (right)
        for (int i = 0; i < 3; i++)
            pixel[i] = 204 + got[i] / 5;
    else if (hue_of(got) != hue_of(wanted))
        memcpy(pixel, wrong_colour, 3);
    else
        memcpy(pixel, got[2] < wanted[2] ? too_dark : too_light, 3);
}

static void widen(epd_box *box, int x, int y) {
    if (box->width == 0)
        *box = (epd_box){x, y, 1, 1};
    int right = x < box->x + box->width ? box->x + box->width : x + 1;
    box->x = x < box->x ? x : box->x;
    box->width = right - box->x;
    box->height = y + 1 - box->y;
}

comparison compare_pictures(const image *got, const image *wanted, const epd_palette *palette,
                            image *difference) {
    comparison result = {.same_size = got->width == wanted->width && got->height == wanted->height};
    *difference = (image){0};
    if (!result.same_size)
        return result;
    tone tones[TONES] = {0};
    measure_tones(got, wanted, palette, tones);
    *difference = image_create(got->width, got->height);
    for (int y = 0; y < got->height; y++) {
        for (int x = 0; x < got->width; x++) {
            size_t i = 3 * ((size_t)y * got->width + x);
            bool right = is_right(got->rgb + i, wanted->rgb + i, palette, tones);
            paint(difference->rgb + i, got->rgb + i, wanted->rgb + i, right);
            if (!right) {
                result.wrong++;
                widen(&result.box, x, y);
            }
        }
    }
    return result;
}
