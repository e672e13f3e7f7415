/* Searches a chip's layout for a waveform of a given kind, for one panel at one temperature. All
 * that it knows of the ink comes from the core's predictions. */
#ifndef LUT_DESIGN_DESIGN_H
#define LUT_DESIGN_DESIGN_H

#include <stdio.h>

#include "lut/lut.h"

typedef enum { DESIGN_FULL, DESIGN_PARTIAL, DESIGN_GRAY4, DESIGN_GRAY16, DESIGN_KINDS } design_kind;

const char *design_name(design_kind kind); /* "gray4" */

typedef struct {
    design_kind kind;
    const epd_panel *panel;
    double celsius;
    epd_time duration; /* at most, for all passes; 0 for as long as the ink needs */
} design_request;

/* Shades run from 0 for white to 1 for black. */
typedef struct {
    epd_time duration;
    double white, black; /* the worse of the two from white and from black glass */
    double colour;       /* 0 if it draws none */
    double ghost;        /* of the picture before; for a partial, after GHOST_UPDATES of them */
    double uneven,
        least_step;   /* the furthest that a gray is from its even place; the closest two */
    double imbalance; /* volt-seconds: the worst row's, or a partial's there and back */
} design_figures;

enum { GHOST_UPDATES = 10 };

typedef struct {
    lut tables[LUT_MAX_PASSES];
    int passes; /* 0 if nothing fitted */
    design_figures reached;
    bool is_usable;
    epd_time least_duration; /* if it is not: a time that would do, or 0 if none would */
} design;

void design_waveform(const design_request *request, design *result);

/* What it reached, or why that is of no use. */
void design_explain(FILE *stream, const design_request *request, const design *result);

#endif
