/* One pass over the traffic that gathers the facts from which the panel is worked out. */
#ifndef TRAFFIC_FIND_PANEL_SURVEY_H
#define TRAFFIC_FIND_PANEL_SURVEY_H

#include "traffic/find_panel/coverage.h"

typedef struct {
    bool used;
    size_t longest; /* in parameter bytes */
} command_use;

typedef struct {
    command_use uses[EPD_OP_COUNT];
    bool codes[EPD_COMMAND_CODES]; /* of the family's commands that were sent */
    bool initialises, cascade;
    ram_coverage ram;
    int gates;          /* from the driver output control, or 0 */
    bool scan_reversed; /* TB */

    uint8_t source_mode; /* the second byte of 0x21 at the last display that had it sent, or 0 */
    bool chooses_source_mode, uses_default_source_mode; /* some display had it sent; some did not */
    bool source_mode_varies;                            /* between those that had */
    transaction lut; /* the last written one that a display used; count 0 if none */
    bool displays_from_otp, displays_in_mode_2;
    bool leaves_analog_on; /* some activation did */
    bool leaves_old_plane; /* two mode 2 displays had no red RAM write between them */

    /* Mode 1 displays of a red plane that holds a picture of its own. */
    bool sparse_red_from_otp, dense_red_from_otp;
    bool red_with_missed_lut; /* and with a black/white plane that is mostly white */
    transaction red_lut;      /* the last LUT written for one; its count is 0 if there is none */
    transaction red_voltages; /* the last 0x04 before that LUT ran */
    epd_time longest_captured_update;
} survey;

void survey_traffic(const trace *traffic, survey *facts);

#endif
