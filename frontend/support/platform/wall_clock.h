#ifndef SUPPORT_PLATFORM_WALL_CLOCK_H
#define SUPPORT_PLATFORM_WALL_CLOCK_H

#include "epdemu.h"

/* The machine's monotonic clock. */
epd_time wall_clock(void);

#endif
