/* Draws a picture with a LUT, on an emulated panel. */
#ifndef LUT_PREVIEW_PREVIEW_H
#define LUT_PREVIEW_PREVIEW_H

#include "lut/prediction.h"
#include "lut/preview/driver.h"
#include "outputs/image/image.h"

enum { PREVIEW_MAX_UPDATES = 1000 };

typedef struct {
    const epd_panel *panel;
    double celsius;
    const image *picture;  /* of any size, or NULL for the test card */
    const image *previous; /* on the glass beforehand; NULL for white, or for rings if the LUT is
                            * differential or there are several updates */
    int updates; /* with the LUT: they alternate between the two, and end on `picture`; 0 is 1 */
} preview_request;

/* Fills `host->traffic`. `passes` is one LUT, or the `count` that draw one picture together. The
 * caller calls driver_free, after a failure too. */
bool preview_make(driver *host, const lut *passes, int count, const preview_request *request,
                  epd_error *error);

/* The glass after that traffic. */
bool preview_glass(const driver *host, image *glass, epd_error *error);

/* What is left of earlier pictures after some updates, each from 0 to 1: how far a pixel that
 * changed in every update is from one that never did, and how far those have drifted. */
typedef struct {
    double on_white, on_black;
    double white, black; /* the darkness of the pixels that never changed */
} ghost;

ghost ghost_after(const lut *passes, int count, const epd_panel *panel, double celsius,
                  int updates);

#endif
