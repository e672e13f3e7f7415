/* The shapes of the stand-in waveforms. */
#ifndef EPD_STAND_IN_RECIPES_H
#define EPD_STAND_IN_RECIPES_H

#include "epdemu.h"

typedef enum { EPD_RECIPE_FULL, EPD_RECIPE_FAST, EPD_RECIPE_PARTIAL, EPD_RECIPE_COLOUR } epd_recipe;

/* A waveform of about this length that fits the chip's layout; a shorter one where none does. */
void epd_recipe_make(const epd_panel *panel, epd_recipe recipe, double milliseconds,
                     epd_waveform *waveform);

#endif
