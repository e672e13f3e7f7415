/* One line of what sigrok's SPI decoder says, as PulseView exports it or sigrok-cli prints it:
 * "40-76 SPI: MOSI data: 2A" or "40-76 spi-1: 2A", with or without the sample numbers. */
#ifndef INPUTS_DECODED_ANNOTATION_LINE_H
#define INPUTS_DECODED_ANNOTATION_LINE_H

#include "inputs/decoded/word_list.h"

typedef enum {
    ANNOTATION_FOREIGN, /* another decoder's, or no annotation at all */
    ANNOTATION_EMPTY,
    ANNOTATION_WARNING,
    ANNOTATION_BIT,
    ANNOTATION_WORD,
    ANNOTATION_TRANSFER
} annotation_kind;

enum { LANE_UNSTATED = -1 };

/* Where the line names no row, the kind is that of its text: a transfer of one word is a word. */
typedef struct {
    annotation_kind kind;
    bool has_range;
    uint64_t start, end; /* in samples */
    const char *decoder, *text;
    int lane;
} annotation;

/* Cuts `line` up; the result points into it. */
annotation annotation_parse(char *line);

#endif
