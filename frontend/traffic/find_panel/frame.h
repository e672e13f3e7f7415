/* The part of the RAM that the driver treats as the whole picture. */
#ifndef TRAFFIC_FIND_PANEL_FRAME_H
#define TRAFFIC_FIND_PANEL_FRAME_H

#include "traffic/find_panel/survey.h"

typedef struct {
    epd_panel_outline *items;
    size_t count;
} outline_list;

typedef struct {
    ram_area area;          /* of one chip; an axis is empty where the traffic does not tell */
    const char *basis;      /* what shows it, for the evidence */
    epd_panel_outline *fit; /* the built-in panels of this size */
    size_t fit_count;
    outline_list known; /* all those with as many chips */
} frame;

void frame_find(const survey *facts, frame *found);
void frame_free(frame *found);

/* The RAM bytes that one row of a chip's share of the glass takes. */
int outline_bytes(const epd_panel_outline *outline);

#endif
