/* The cursor, and how it moves with the wall clock. */
#ifndef WINDOW_MODEL_TRANSPORT_H
#define WINDOW_MODEL_TRANSPORT_H

#include "window/model/history.h"

typedef struct {
    epd_time time;
    int speed; /* a step of the ladder; 0 is real time */
    bool playing;
    bool skips_idle;
    bool loops;     /* over the update in focus */
    bool following; /* the newest traffic of a live input */
} transport;

double transport_rate(const transport *play);
void transport_change_speed(transport *play, int steps);

/* Pauses at `time`. */
void transport_go(transport *play, const history *past, epd_time time);

/* Plays or pauses. At the end it starts again, unless the trace is `growing`. */
void transport_toggle(transport *play, const history *past, bool growing);

/* True if time passing would move the cursor. */
bool transport_moves(const transport *play, const history *past);

void transport_advance(transport *play, const history *past, epd_time elapsed, bool growing);

/* Keeps up with a live trace that used to end at `old_end`. */
void transport_follow(transport *play, const history *past, epd_time old_end);

#endif
