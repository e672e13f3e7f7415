/* What the columns of a table of readings hold, going by the words of their headings. */
#ifndef LUT_FIT_HEADINGS_H
#define LUT_FIT_HEADINGS_H

#include "lut/fit/readings.h"

typedef enum {
    COLUMN_OTHER,
    COLUMN_LENGTH,
    COLUMN_VOLTS,
    COLUMN_CELSIUS,
    COLUMN_TARGET,
    COLUMN_SHADE,
    COLUMN_KINDS
} column_kind;

typedef struct {
    column_kind kind;
    double unit;         /* of a length, in milliseconds, or 0 for frames; of a voltage, in volts */
    pulse_target target; /* of a shade; PULSE_TARGETS if the rows say */
    shade_scale scale;
} column_heading;

column_heading column_heading_of(const char *text);

/* From "black", "to_white" or "Red"; PULSE_TARGETS if it names none. */
pulse_target pulse_target_in(const char *text);

#endif
