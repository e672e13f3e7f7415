/* A LUT tried on one panel at one temperature, and several such trials side by side. */
#ifndef LUT_TRIAL_H
#define LUT_TRIAL_H

#include "lut/preview/preview.h"

typedef struct {
    const lut *table; /* the first of `passes` */
    int passes;       /* 1, unless several LUTs draw one picture together */
    const epd_panel *panel;
    prediction result; /* of the first */
    epd_time duration; /* of them all */
    int ghost_updates; /* 0 if `left` was not worked out */
    ghost left;

    /* Each gray after all passes, for a LUT that says which rows its grays take. */
    epd_shade grays[LUT_MAX_GRAYS][2]; /* from white and from black */
    double gray_balance[LUT_MAX_GRAYS];
} trial;

/* The LUTs and the panel must outlive the trial. */
trial trial_of(const lut *table, int passes, const epd_panel *panel, double celsius,
               int ghost_updates);

/* The grays and the ghost, where it has them. */
void trial_explain(FILE *stream, const trial *tried);

void trials_write_table(FILE *stream, const trial *trials, int count);
bool trials_write_json(FILE *stream, const trial *trials, int count, epd_error *error);

#endif
