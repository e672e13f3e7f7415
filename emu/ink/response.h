/* How ink answers a voltage. Each answer is an affine map, and affine maps compose. */
#ifndef EPD_INK_RESPONSE_H
#define EPD_INK_RESPONSE_H

#include "epdemu.h"

typedef struct {
    epd_ink ink;
    double speed; /* at this temperature, against 25 degrees */
} epd_response;

/* after = keep * before + add */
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

#endif
