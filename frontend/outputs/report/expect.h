/* The pictures that a run must show. Files must appear in their order, each after an update of its
 * own and the last at the end. A folder holds one for each displayed update. */
#ifndef OUTPUTS_REPORT_EXPECT_H
#define OUTPUTS_REPORT_EXPECT_H

#include "outputs/image/deghost.h"
#include "outputs/report/checks.h"

enum { MAX_EXPECTED = 100 };

typedef struct {
    const char *paths[MAX_EXPECTED];
    size_t count;
    bool accept;            /* what the run shows replaces the pictures that it does not match */
    const char *difference; /* where the first difference image goes, or NULL */
    const char *beside;     /* else beside this picture, or NULL for the current folder */
} expect_options;

typedef struct expectations expectations;

/* `options`, `style` and `ghosts` must outlive it. */
expectations *expect_open(const expect_options *options, const image_style *style,
                          const deghoster *ghosts, epd_error *error);

/* Call this as each display ends. */
void expect_display(expectations *expected, const epd_device *device, const epd_update *update);

/* Adds a check for each picture, and writes the difference images, or the accepted pictures if the
 * run is `sound` otherwise. Fails if a file that was asked for cannot be written. */
bool expect_finish(expectations *expected, const epd_device *device, bool sound, check_list *checks,
                   epd_error *error);

void expect_close(expectations *expected);

#endif
