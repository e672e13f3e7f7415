/* LUTs in words and tables. */
#ifndef LUT_EXPLAIN_H
#define LUT_EXPLAIN_H

#include "lut/prediction.h"

/* One line for each; `chosen` is marked, unless it is past the end. A brief list has only the
 * first few that cannot be used. */
void explain_list(FILE *stream, const lut_list *list, size_t chosen, bool brief);

void explain_lut(FILE *stream, const lut *table, const prediction *result);

typedef struct {
    char text[LUT_TEXT_SIZE + 80];
} phrase;

phrase phrase_title(const lut *table);              /* "lut_partial (line 12)" */
phrase phrase_layout(const lut *table);             /* "ssd1680, 153 bytes, display mode 2" */
phrase phrase_length(const epd_waveform *waveform); /* "640 ms: 32 frames at 50 Hz" */
short_text text_frame_rate(epd_time frame_time);

#endif
