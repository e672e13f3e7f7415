/* Designs a pass that forgets what the glass showed. Every row is driven as long one way as the
 * other, so it is DC-balanced: black is white and then black; white is black and then white; and a
 * gray is black, white, and then black for just long enough. */
#ifndef LUT_DESIGN_CLEARING_H
#define LUT_DESIGN_CLEARING_H

#include "lut/design/sketch.h"

/* A picture is of no use past these: black and white are this far from the ends of the scale, or
 * the picture before shows this much. */
#define WORST_END 0.2
#define WORST_GHOST 0.1

typedef struct {
    const epd_panel *panel;
    double celsius;
    int mode;
    int levels;        /* 2: rows 0 and 2 are black, 1 and 3 white. 4: black to white by row. */
    bool in_colour;    /* with 2 levels, rows 2 and 3 are red or yellow */
    epd_time duration; /* at most; 0 leaves it open */
} clearing_request;

/* False if nothing fits the time and the layout. What does may still be of no use. */
bool design_clearing(const clearing_request *request, lut *table);

#endif
