/* epd_shade_rgb, with the palette converted once for a whole picture. */
#ifndef EPD_INK_PALETTE_H
#define EPD_INK_PALETTE_H

#include "epdemu.h"

/* A fourth channel lets the compiler do all at once. */
typedef struct {
    float white[4], to_black[4], accent[4];
} epd_mixer;

epd_mixer epd_mixer_of(const epd_palette *palette);

static inline void epd_mix(const epd_mixer *mixer, epd_shade shade, uint8_t rgb[3]) {
    float darkness = (float)shade.darkness, accent = (float)shade.accent;
    int32_t levels[4];
    for (int channel = 0; channel < 4; channel++) {
        float gray = mixer->white[channel] + mixer->to_black[channel] * darkness;
        levels[channel] = (int32_t)(gray + (mixer->accent[channel] - gray) * accent + 0.5F);
    }
    rgb[0] = (uint8_t)levels[0];
    rgb[1] = (uint8_t)levels[1];
    rgb[2] = (uint8_t)levels[2];
}

#endif
