/* Real-time clock chips: Maxim's DS3231, which also passes for a DS1307, and NXP's PCF8563. Their
 * time, alarms and flags are modelled, and the PCF8563's countdown; square waves are not. */
#ifndef HOSTS_WORLD_CLOCK_CHIPS_H
#define HOSTS_WORLD_CLOCK_CHIPS_H

#include "epdemu.h"

typedef enum { CLOCK_DS3231, CLOCK_PCF8563 } clock_kind;

typedef struct {
    clock_kind kind;
    uint8_t registers[0x13];
    unsigned pointer;

    /* It showed `set_to` (seconds since 1970) at `set_at`. */
    int64_t set_to;
    epd_time set_at;
    int weekday_shift; /* the weekday is a counter of its own, which firmware may set to anything */

    epd_time checked;       /* flags are up to date until then */
    epd_time countdown_end; /* or EPD_NEVER */
} clock_chip;

void clock_chip_start(clock_chip *chip, clock_kind kind, int64_t seconds);
void clock_chip_write(clock_chip *chip, epd_time now, const uint8_t *bytes, size_t count);
void clock_chip_read(clock_chip *chip, epd_time now, uint8_t *bytes, size_t count);

/* From when its interrupt line is low; EPD_NEVER if it will not be. */
epd_time clock_chip_interrupt_time(const clock_chip *chip);

#endif
