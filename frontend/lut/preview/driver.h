/* A minimal driver for any panel: it appends to a trace what firmware would send. */
#ifndef LUT_PREVIEW_DRIVER_H
#define LUT_PREVIEW_DRIVER_H

#include "lut/lut.h"
#include "traffic/playback/player.h"

typedef struct {
    trace *traffic;
    epd_device *device; /* it follows the trace, and says where each pixel is in RAM */
    player cursor;
} driver;

/* Resets the chip and scans `gates` gates. */
void driver_start(driver *host, int gates);

/* `rows` has the LUT row of each pixel of the glass. */
void driver_write_picture(driver *host, const uint8_t *rows);

void driver_write_lut(driver *host, const lut *table);
void driver_set_temperature(driver *host, double celsius);
void driver_update(driver *host, uint8_t sequence);
void driver_sleep(driver *host);

#endif
