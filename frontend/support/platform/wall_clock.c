#include "support/platform/wall_clock.h"

#include <time.h>

epd_time wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (epd_time)now.tv_sec * EPD_SECOND + (epd_time)now.tv_nsec;
}
