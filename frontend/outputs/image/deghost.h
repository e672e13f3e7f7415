/* The picture that firmware meant: the glass with its ghosts taken out, and its grays left in. A
 * faint ghost and a light gray look alike, so each pixel is judged by the LUT rows that drove it.
 */
#ifndef OUTPUTS_IMAGE_DEGHOST_H
#define OUTPUTS_IMAGE_DEGHOST_H

#include "outputs/image/image.h"

/* It starts as {0}. */
typedef struct {
    bool *meant_gray; /* for each pixel; NULL until a waveform draws a gray */
} deghoster;

/* Call this as each display ends. */
void deghost_follow(deghoster *ghosts, const epd_device *device, const epd_waveform *waveform);

/* As image_of_glass. */
image deghosted_glass(const deghoster *ghosts, const epd_device *device, const image_style *style);

void deghost_free(deghoster *ghosts);

#endif
