/* Designs the passes that follow a clearing one, where it has too few rows for the grays wanted.
 * In each, one row does nothing and the others give one short pulse. A gray is a choice of row in
 * every pass. */
#ifndef LUT_DESIGN_NUDGES_H
#define LUT_DESIGN_NUDGES_H

#include "lut/design/sketch.h"

typedef struct {
    const epd_panel *panel;
    double celsius;
    int grays, passes; /* with the first */
    int rows;          /* that a pass can tell apart: 2 or 4. The last is white's. */
    epd_time longest;  /* for each pass */
} nudge_request;

/* How long a pass may need to be, at this temperature. */
epd_time usual_nudge_time(const nudge_request *request);

/* `tables[0]` is the clearing pass. Fills the rest, and each one's rows for the grays. False if the
 * time holds no frame. */
bool design_nudges(const nudge_request *request, lut *tables);

#endif
