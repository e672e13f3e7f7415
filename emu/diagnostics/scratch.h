/* The diagnostics' scratch area: a byte for each pixel, for the marks of the finding in hand; a bit
 * for each in every kept mask; and copies of RAM banks. */
#ifndef EPD_DIAGNOSTICS_SCRATCH_H
#define EPD_DIAGNOSTICS_SCRATCH_H

#include "device.h"

typedef enum {
    EPD_COPY_SHOWN, /* two of them; see epd_shown_plane */
    EPD_COPY_COVERED = 2,
    EPD_COPY_FIRST_PASS,
    EPD_COPIES
} epd_copy_kind;

uint8_t *epd_kept_bits(const epd_device *device, epd_kept_mask mask);

/* These have the shape of a bank. */
uint8_t *epd_ram_copy(const epd_device *device, int chip, epd_copy_kind kind);

/* The black/white plane at the last display if `age` is 0, and at the one before it if 1. */
uint8_t *epd_shown_plane(const epd_device *device, int chip, int age);

/* Copies the rows of `region` that are in the RAM. */
void epd_copy_rows(const epd_device *device, uint8_t *to, const uint8_t *from, epd_region region);

#endif
