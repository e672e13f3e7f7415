/* From RAM through the source and gate outputs to the pixels of the picture. */
#ifndef EPD_OUTPUTS_OUTPUTS_H
#define EPD_OUTPUTS_OUTPUTS_H

#include "device.h"
#include "ink/fold.h"

typedef struct {
    int chip, source;
    int ram_x; /* in pixels, or -1 if the source mode leaves the source unused */
} epd_column;

epd_column epd_column_at(const epd_device *device, int x);
int epd_gate_at(const epd_panel *panel, int y);

/* The RAM row that a row of the picture shows, or -1 if its gate is not scanned. */
int epd_ram_row_at(const epd_device *device, int y);

int epd_scanned_gates(const epd_device *device);
epd_source_mode epd_current_source_mode(const epd_device *device);

epd_plane_option epd_plane_option_of(const epd_device *device, epd_plane plane);

/* Fills device->lut_rows from the RAM as it is. */
void epd_latch_lut_rows(epd_device *device);

/* What drives the border in the running or last display. */
epd_feed epd_border_feed(const epd_device *device);

#endif
