/* The shapes of the stand-in waveforms. */
#ifndef EPD_STAND_IN_RECIPES_H
#define EPD_STAND_IN_RECIPES_H

#include "epdemu.h"

typedef enum {
    EPD_RECIPE_FULL,
    EPD_RECIPE_FAST,
    EPD_RECIPE_PARTIAL,
    EPD_RECIPE_COLOUR,
    EPD_RECIPE_EMPTY
} epd_recipe;

/* A waveform that fits the chip's layout, and lasts about `milliseconds` times `slowness`; less if
 * the layout cannot hold that. `slowness` is the ink's, against room temperature. */
void epd_recipe_make(const epd_panel *panel, epd_recipe recipe, double milliseconds,
                     double slowness, epd_waveform *waveform);

#endif
