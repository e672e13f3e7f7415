/* Four numbers that are worked on at once, by the vector extension of GCC and Clang. */
#ifndef EPD_INK_LANES_H
#define EPD_INK_LANES_H

#include <math.h>
#include <stdint.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { EPD_LANES = 4 };

typedef float epd_lanes __attribute__((vector_size(16)));
typedef int32_t epd_whole_lanes __attribute__((vector_size(16)));

static inline epd_lanes epd_lanes_of(float value) {
    return (epd_lanes){value, value, value, value};
}

static inline epd_lanes epd_lanes_from(epd_whole_lanes whole) {
    return __builtin_convertvector(whole, epd_lanes);
}

/* For numbers that are not negative. */
static inline epd_whole_lanes epd_lanes_round(epd_lanes lanes) {
    return __builtin_convertvector(lanes + 0.5F, epd_whole_lanes);
}

#ifdef __SSE__
static inline epd_lanes epd_lanes_sqrt(epd_lanes lanes) {
    return _mm_sqrt_ps(lanes);
}

static inline epd_lanes epd_lanes_max(epd_lanes a, epd_lanes b) {
    return _mm_max_ps(a, b);
}
#else
static inline epd_lanes epd_lanes_sqrt(epd_lanes lanes) {
    return (epd_lanes){sqrtf(lanes[0]), sqrtf(lanes[1]), sqrtf(lanes[2]), sqrtf(lanes[3])};
}

static inline epd_lanes epd_lanes_max(epd_lanes a, epd_lanes b) {
    epd_whole_lanes a_is_more = a > b;
    return (epd_lanes)(((epd_whole_lanes)a & a_is_more) | ((epd_whole_lanes)b & ~a_is_more));
}
#endif

static inline epd_lanes epd_lanes_at_most(epd_lanes lanes, float most) {
    return -epd_lanes_max(-lanes, epd_lanes_of(-most));
}

#endif
