#include "lut/preview/artwork.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lut/plot/lettering.h"
#include "support/fail.h"

enum { BLACK = 0x000000, WHITE = 0xffffff };

static image white_page(int width, int height) {
    image page = image_create(width, height);
    memset(page.rgb, 0xff, 3 * (size_t)width * height);
    return page;
}

static void fill(image *page, int x, int y, int width, int height, uint32_t rgb) {
    for (int i = 0; width > 0 && i < width * height; i++)
        blend_pixel(page, x + i % width, y + i / width, rgb, 1);
}

/* Without the font the card merely has no words. Edges are hard, as in a firmware's font. */
static void write_title(image *page, epd_box box) {
    epd_error ignored;
    lettering *font = lettering_open(&ignored);
    if (!font)
        return;
    static const char *const lines[] = {"e-paper", "The quick brown fox 0123"};
    image words = white_page(page->width, page->height);
    for (int line = 0; line < 2; line++) {
        bool bold = line == 0;
        double width = lettering_width(font, bold, 1, lines[line]);
        double size = fmin(box.width / width, box.height * (bold ? 0.55 : 0.2));
        lettering_draw(font, bold, size, &words, box.x + (box.width - size * width) / 2,
                       box.y + box.height * (bold ? 0.5 : 0.92), BLACK, lines[line]);
    }
    for (int i = 0; i < page->width * page->height; i++)
        if (words.rgb[3 * (size_t)i] < 150)
            blend_pixel(page, i % page->width, i / page->width, BLACK, 1);
    image_free(&words);
    lettering_close(font);
}

static void draw_checks(image *page, epd_box box) {
    for (int i = 0; i < box.width * box.height; i++) {
        int x = i % box.width, y = i / box.width, size = 8 >> (4 * x / box.width);
        if ((x / size + y / size) % 2)
            blend_pixel(page, box.x + x, box.y + y, BLACK, 1);
    }
}

image artwork_test_card(int width, int height, const tone_set *tones) {
    image page = white_page(width, height);
    fill(&page, 0, 0, width, height, BLACK);
    fill(&page, 1, 1, width - 2, height - 2, WHITE);
    int margin = 2 + (width < height ? width : height) / 20;
    int inner = width - 2 * margin, unit = (height - 2 * margin) / 16;
    if (inner < MAX_TONES || unit < 1)
        return page;
    write_title(&page, (epd_box){margin, margin, inner, 5 * unit});

    int top = margin + 6 * unit;
    fill(&page, margin - 1, top - 1, inner + 2, 4 * unit + 2, BLACK);
    for (int x = 0; x < inner; x++) {
        fill(&page, margin + x, top, 1, 4 * unit, tones->rgb[x * tones->count / inner]);
        fill(&page, margin + x, top + 9 * unit / 2, 1, 5 * unit / 2,
             0x010101u * (255 * x / (inner - 1)));
    }
    draw_checks(&page, (epd_box){margin, top + 15 * unit / 2, inner, 5 * unit / 2});
    return page;
}

image artwork_earlier_card(int width, int height) {
    image page = white_page(width, height);
    double ring = fmax(2, hypot(width, height) / 16);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if ((int)(hypot(x - width / 2.0, y - height / 2.0) / ring) % 2 == 0)
                blend_pixel(&page, x, y, BLACK, 1);
    return page;
}

static double scale_to_fit(int width, int height, int room_width, int room_height) {
    return fmin(1, fmin((double)room_width / width, (double)room_height / height));
}

/* The mean of the pixels that one pixel of a smaller picture covers. */
static uint32_t mean_colour(const image *picture, int x, int y, int width, int height) {
    int64_t left = (int64_t)x * picture->width / width, right = (x + 1LL) * picture->width / width;
    int64_t top = (int64_t)y * picture->height / height;
    int64_t bottom = (y + 1LL) * picture->height / height;
    uint32_t rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
        int64_t sum = 0;
        for (int64_t row = top; row < bottom; row++)
            for (int64_t column = left; column < right; column++)
                sum += picture->rgb[3 * (row * picture->width + column) + channel];
        rgb = rgb << 8 | (uint32_t)(sum / ((right - left) * (bottom - top)));
    }
    return rgb;
}

image artwork_fit(const image *picture, int width, int height) {
    double upright = scale_to_fit(picture->width, picture->height, width, height);
    double sideways = scale_to_fit(picture->height, picture->width, width, height);
    image turned =
        image_transform(picture, &(image_style){.rotation = sideways > upright ? 90 : 0});
    double scale = fmax(upright, sideways);
    int new_width = (int)fmax(1, round(turned.width * scale));
    int new_height = (int)fmax(1, round(turned.height * scale));
    image page = white_page(width, height);
    for (int y = 0; y < new_height; y++)
        for (int x = 0; x < new_width; x++)
            blend_pixel(&page, (width - new_width) / 2 + x, (height - new_height) / 2 + y,
                        mean_colour(&turned, x, y, new_width, new_height), 1);
    image_free(&turned);
    return page;
}

static int channel_of(uint32_t rgb, int channel) {
    return (int)(rgb >> 8 * (2 - channel) & 0xff);
}

/* A gray pixel never takes a coloured tone, which would speckle it. */
static int nearest_tone(const tone_set *tones, const uint8_t *pixel, const int *wanted) {
    int best = 0, best_distance = INT32_MAX;
    for (int tone = 0; tone < tones->count; tone++) {
        uint32_t rgb = tones->rgb[tone];
        int distance = 0;
        for (int channel = 0; channel < 3; channel++)
            distance += (wanted[channel] - channel_of(rgb, channel)) *
                        (wanted[channel] - channel_of(rgb, channel));
        bool speckles = channel_of(rgb, 0) != channel_of(rgb, 2) && pixel[0] < pixel[2] + 32;
        if (distance < best_distance && !speckles) {
            best = tone;
            best_distance = distance;
        }
    }
    return best;
}

static int exact_tone(const tone_set *tones, const uint8_t *pixel) {
    for (int tone = 0; tone < tones->count; tone++)
        if (tones->rgb[tone] == (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]))
            return tone;
    return -1;
}

uint8_t *artwork_dither(const image *picture, const tone_set *tones) {
    size_t width = picture->width, count = width * picture->height, stride = width + 2;
    uint8_t *chosen = allocate(count, 1);
    int *errors = allocate(3 * stride * (picture->height + 1), sizeof *errors); /* in sixteenths */
    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = picture->rgb + 3 * i;
        int *here = errors + 3 * (i / width * stride + i % width + 1), *below = here + 3 * stride;
        int exact = exact_tone(tones, pixel), wanted[3];
        for (int channel = 0; channel < 3; channel++)
            wanted[channel] = (int)fmax(-64, fmin(320, pixel[channel] + here[channel] / 16.0));
        chosen[i] = exact >= 0 ? exact : nearest_tone(tones, pixel, wanted);
        /* Floyd and Steinberg's weights. */
        for (int channel = 0; exact < 0 && channel < 3; channel++) {
            int error = wanted[channel] - channel_of(tones->rgb[chosen[i]], channel);
            here[channel + 3] += 7 * error;
            below[channel - 3] += 3 * error;
            below[channel] += 5 * error;
            below[channel + 3] += error;
        }
    }
    free(errors);
    return chosen;
}
