/* The changes of the bus lines that carry a timeline, in SPI mode 0. */
#ifndef OUTPUTS_CAPTURE_LEVELS_H
#define OUTPUTS_CAPTURE_LEVELS_H

#include "outputs/capture/timeline.h"

enum { MOST_LINES = 7 };

typedef struct {
    const char *names[MOST_LINES];
    int count;
} line_names;

/* Bit i of `levels` is line i. The first call is at time 0, and times never fall. */
typedef void level_sink(void *context, epd_time time, uint8_t levels);

line_names levels_names(const timeline *bus);

/* The last call is at the timeline's end, and may change nothing. */
void levels_play(const timeline *bus, level_sink *sink, void *context);

#endif
