/* How ink answers a voltage. Each answer is an affine map of the particles' position, and affine
 * maps compose. */
#ifndef EPD_INK_RESPONSE_H
#define EPD_INK_RESPONSE_H

#include "epdemu.h"
#include "ink/curve.h"

typedef struct {
    epd_ink ink;
    double speed; /* at this temperature, against 25 degrees */
    epd_curve darkness, accent;
    double to_black_ms, to_white_ms, rise_ms, fall_ms; /* time constants of the positions */
} epd_response;

/* position after = keep * position before + add */
typedef struct {
    double keep, add;
} epd_affine;

typedef struct {
    epd_affine darkness, accent;
    double to_black, to_white; /* drive each way, as seconds at 15 V and 25 degrees */
    double volt_seconds;
} epd_ink_map;

epd_response epd_response_at(const epd_ink *ink, double celsius);

epd_ink_map epd_map_identity(void);
epd_ink_map epd_map_drive(const epd_response *response, double volts, double seconds);
epd_ink_map epd_map_then(epd_ink_map first, epd_ink_map second);
epd_ink_map epd_map_power(epd_ink_map map, uint64_t times);

/* The shade after a move, from the shade before it. */
static inline double epd_shade_after(const epd_curve *curve, epd_affine move, double shade) {
    if (move.keep == 1)
        return shade;
    shade = epd_curve_shade(curve, move.keep * epd_curve_position(curve, shade) + move.add);
    return shade < 0 ? 0 : shade > 1 ? 1 : shade;
}

#endif
