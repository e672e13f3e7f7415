#ifndef COMMON_WALL_CLOCK_H
#define COMMON_WALL_CLOCK_H

#include "epdemu.h"

/* The machine's monotonic clock. */
epd_time wall_clock(void);

#endif
