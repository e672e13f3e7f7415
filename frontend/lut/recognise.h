/* Works out which chip and display mode a run of bytes is a LUT for. */
#ifndef LUT_RECOGNISE_H
#define LUT_RECOGNISE_H

#include "lut/lut.h"

enum { RECOGNISER_MAX_CHIPS = 32 };

typedef struct {
    epd_chip chips[RECOGNISER_MAX_CHIPS]; /* the built-in ones */
    bool mentioned[RECOGNISER_MAX_CHIPS];
    size_t chip_count;
    const epd_panel *panel; /* what the user named, or NULL */
    int mode;               /* likewise, or 0 */
    int mentioned_mode;
} recogniser;

/* Chips and modes that `text` names settle what the bytes leave open. The caller frees it. */
recogniser *recogniser_create(const char *text, const epd_panel *panel, int mode);

/* Fills `table` but for its name and origin. */
bool recognise_lut(const recogniser *known, const uint8_t *bytes, size_t size, lut *table,
                   epd_error *error);

/* The display mode that the table's bytes were written for, or 0 if they suit both. */
int recognise_mode(const lut *table);

#endif
