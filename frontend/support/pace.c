#include "support/pace.h"

#define LONGEST_LAG (100 * EPD_MS)

pace pace_begin(void) {
    return (pace){.start = wall_clock()};
}

epd_time pace_due(const pace *clock) {
    return wall_clock() - clock->start + clock->skipped - clock->lost;
}

epd_time pace_lead(const pace *clock, epd_time time) {
    epd_time due = pace_due(clock);
    return time > due ? time - due : 0;
}

void pace_skip_to(pace *clock, epd_time time) {
    clock->skipped += pace_lead(clock, time);
}

void pace_forgive(pace *clock, epd_time time) {
    epd_time due = pace_due(clock);
    if (due > time + LONGEST_LAG)
        clock->lost += due - time - LONGEST_LAG;
}
