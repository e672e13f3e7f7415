/* Ties the panel's time to the wall clock, less whatever was skipped. */
#ifndef SUPPORT_PACE_H
#define SUPPORT_PACE_H

#include "support/platform/wall_clock.h"

typedef struct {
    epd_time start; /* on the wall clock */
    epd_time skipped, lost;
} pace;

pace pace_begin(void);

/* The panel's time that goes with this moment. */
epd_time pace_due(const pace *clock);

/* How far `time` is ahead of that, or 0. */
epd_time pace_lead(const pace *clock, epd_time time);

/* Makes `time` due now, if it is ahead. */
void pace_skip_to(pace *clock, epd_time time);

/* Gives up on catching up, if `time` is far behind. */
void pace_forgive(pace *clock, epd_time time);

#endif
