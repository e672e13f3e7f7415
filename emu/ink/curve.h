/* Particles move unseen before they reach the front, so the shade is an S-shaped function of their
 * position. Both run from 0 to 1. */
#ifndef EPD_INK_CURVE_H
#define EPD_INK_CURVE_H

#include <math.h>

typedef struct {
    double steepness, midpoint; /* a steepness of 0 is a straight line */
    double low, span;           /* of epd_bend, over the positions */
} epd_curve;

/* This S has an inverse that is cheap enough for every pixel, and its ends are never quite flat,
 * so that a stored shade still tells the position. */
static inline double epd_bend(double z) {
    return z / sqrt(1 + z * z);
}

static inline epd_curve epd_curve_of(double steepness, double midpoint) {
    if (steepness < 0.001)
        return (epd_curve){0};
    double low = epd_bend(-steepness * midpoint);
    return (epd_curve){steepness, midpoint, low, epd_bend(steepness * (1 - midpoint)) - low};
}

static inline double epd_curve_shade(const epd_curve *curve, double position) {
    if (curve->steepness == 0)
        return position;
    return (epd_bend(curve->steepness * (position - curve->midpoint)) - curve->low) / curve->span;
}

static inline double epd_curve_position(const epd_curve *curve, double shade) {
    if (curve->steepness == 0)
        return shade;
    double bent = curve->low + curve->span * shade;
    return curve->midpoint + bent / (curve->steepness * sqrt(1 - bent * bent));
}

#endif
