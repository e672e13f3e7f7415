#include "epdemu.h"

epd_palette epd_palette_for(epd_ink_kind kind, bool paper) {
    static const epd_palette palettes[2][2] = {
        {{{255, 255, 255}, {0, 0, 0}, {255, 0, 0}}, {{255, 255, 255}, {0, 0, 0}, {255, 255, 0}}},
        {{{226, 225, 217}, {34, 35, 41}, {172, 38, 36}},
         {{226, 225, 217}, {34, 35, 41}, {219, 178, 32}}},
    };
    return palettes[paper][kind == EPD_INK_BWY];
}

void epd_shade_rgb(const epd_palette *palette, epd_shade shade, uint8_t rgb[3]) {
    for (int channel = 0; channel < 3; channel++) {
        double white = palette->white[channel];
        double gray = white + (palette->black[channel] - white) * shade.darkness;
        rgb[channel] =
            (uint8_t)(int)(gray + (palette->accent[channel] - gray) * shade.accent + 0.5);
    }
}
