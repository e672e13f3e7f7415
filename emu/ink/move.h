/* epd_shade_after for stored shades, rearranged to be cheap enough for every pixel. */
#ifndef EPD_INK_MOVE_H
#define EPD_INK_MOVE_H

#include "device.h"
#include "ink/response.h"

typedef struct {
    bool moves, is_curved;
    float keep, add;           /* on the argument of epd_bend; on the shade if it is not curved */
    float low, step, per_step; /* from a stored shade to a value of epd_bend, and back */
} epd_move;

static inline epd_move epd_move_of(const epd_curve *curve, epd_affine map) {
    epd_move move = {
        .moves = map.keep != 1, .is_curved = curve->steepness > 0, .keep = (float)map.keep};
    double span = move.is_curved ? curve->span : 1;
    move.add =
        (float)(move.is_curved ? curve->steepness * (map.add - (1 - map.keep) * curve->midpoint)
                               : map.add);
    move.low = (float)curve->low;
    move.step = (float)(span / EPD_INK_FULL);
    move.per_step = (float)(EPD_INK_FULL / span);
    return move;
}

/* epd_bend is the sine of the angle whose tangent is its argument. */
static inline uint16_t epd_move_apply(const epd_move *move, uint16_t shade) {
    if (!move->moves)
        return shade;
    float value = move->low + move->step * (float)shade;
    if (move->is_curved) {
        float cosine_squared = 1 - value * value;
        float opposite = move->keep * value + move->add * sqrtf(cosine_squared);
        value = opposite / sqrtf(opposite * opposite + cosine_squared);
    } else {
        value = move->keep * value + move->add;
    }
    int32_t after = (int32_t)((value - move->low) * move->per_step + 0.5F);
    return (uint16_t)(after < 0 ? 0 : after > EPD_INK_FULL ? EPD_INK_FULL : after);
}

#endif
