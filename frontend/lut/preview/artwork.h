/* The pictures that a preview draws, and their reduction to a LUT's few shades. */
#ifndef LUT_PREVIEW_ARTWORK_H
#define LUT_PREVIEW_ARTWORK_H

#include "outputs/image/image.h"

enum { MAX_TONES = 16 };

/* The colours that a driver would sort a picture's pixels into, as 0xRRGGBB. */
typedef struct {
    uint32_t rgb[MAX_TONES];
    int count;
} tone_set;

/* A test card. The earlier one has shapes that show through if they are not erased. */
image artwork_test_card(int width, int height, const tone_set *tones);
image artwork_earlier_card(int width, int height);

/* `picture` centred on white; turned if it then fits better, and shrunk if it must be. */
image artwork_fit(const image *picture, int width, int height);

/* The tone of each pixel, with error diffusion for colours between them. The caller frees it. */
uint8_t *artwork_dither(const image *picture, const tone_set *tones);

#endif
