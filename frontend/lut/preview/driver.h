/* A minimal driver for any panel: it appends to a trace what firmware would send. */
#ifndef LUT_PREVIEW_DRIVER_H
#define LUT_PREVIEW_DRIVER_H

#include <stdio.h>

#include "lut/lut.h"
#include "traffic/trace/trace.h"

/* A heading in the trace's text. With a LUT, the steps up to `end_step` load it. */
typedef struct {
    size_t step, end_step;
    char comment[80];
    const lut *table;
} trace_heading;

typedef struct {
    trace traffic;
    const epd_panel *panel;
    trace_heading *headings;
    size_t heading_count, heading_capacity;
    int32_t *ram_bits; /* where each pixel of the glass is: see pixel_places */
    int stride, rows;  /* of the RAM that is written */
} driver;

/* Resets the chip and scans `gates` gates. `panel`, and each LUT, must outlive the driver, which
 * the caller frees after a failure too. */
bool driver_start(driver *host, const epd_panel *panel, int gates, epd_error *error);
void driver_free(driver *host);

void driver_heading(driver *host, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* `rows` has the LUT row of each pixel of the glass. */
void driver_write_picture(driver *host, const uint8_t *rows);

/* Unless the LUT was designed without them, this also sets the registers that it leaves at their
 * reset values, which an earlier refresh from the OTP may have changed. */
void driver_write_lut(driver *host, const lut *table);
void driver_load_own_vcom(driver *host);
void driver_set_temperature(driver *host, double celsius);
void driver_update(driver *host, uint8_t sequence);
void driver_sleep(driver *host);

/* The device after all of the traffic, or NULL. The caller destroys it. */
epd_device *driver_play(const driver *host);

/* As trace text, with the headings and with each LUT in its text form. */
void driver_write_text(FILE *stream, const driver *host);

#endif
