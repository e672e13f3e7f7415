/* Keeps the firmware from being blamed for a gap in the recording, or for a guess at the panel.
 * Each finding lists what it assumes, and the state lists which of those things are in doubt. */
#ifndef EPD_DIAGNOSTICS_DOUBT_H
#define EPD_DIAGNOSTICS_DOUBT_H

#include "diagnostics/finding.h"

unsigned epd_doubts_of_panel(const epd_panel *panel);

/* `missing` holds EPD_MISSING_ bits. */
void epd_doubt_missing(epd_diagnostics *state, unsigned missing);

/* Makes the finding a note if a gap could explain it, and at most a warning if it rests on a guess.
 * Returns false if it is then not worth telling. */
bool epd_soften(const epd_diagnostics *state, epd_finding *finding);

/* True if the finding is an error that a gap in the recording keeps from failing the run. `gap` is
 * then a warning that says so. */
bool epd_gap_hides_error(const epd_diagnostics *state, const epd_finding *finding,
                         epd_finding *gap);

#endif
