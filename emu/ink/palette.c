#include "ink/palette.h"

epd_palette epd_palette_for(epd_ink_kind kind, bool paper) {
    static const epd_palette palettes[2][2] = {
        {{{255, 255, 255}, {0, 0, 0}, {255, 0, 0}}, {{255, 255, 255}, {0, 0, 0}, {255, 255, 0}}},
        {{{226, 225, 217}, {34, 35, 41}, {172, 38, 36}},
         {{226, 225, 217}, {34, 35, 41}, {219, 178, 32}}},
    };
    return palettes[paper][kind == EPD_INK_BWY];
}

epd_mixer epd_mixer_of(const epd_palette *palette) {
    epd_mixer mixer = {0};
    for (int channel = 0; channel < 3; channel++) {
        mixer.white[channel] = palette->white[channel];
        mixer.to_black[channel] = (float)(palette->black[channel] - palette->white[channel]);
        mixer.accent[channel] = palette->accent[channel];
    }
    return mixer;
}

void epd_shade_rgb(const epd_palette *palette, epd_shade shade, uint8_t rgb[3]) {
    epd_mixer mixer = epd_mixer_of(palette);
    epd_mix(&mixer, shade, rgb);
}
