/* Numbers as people read them, and users' text kept as text. */
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include <stdio.h>

#include "epdemu.h"

typedef struct {
    char text[32];
} short_text;

short_text text_duration(epd_time duration); /* "1.25 s", "480 ms", "12 us" */
short_text text_clock(epd_time time);        /* "1.250000 s" */

/* Writes `text` with control characters and broken UTF-8 escaped. */
void text_print_safe(FILE *stream, const char *text);

/* A copy with the same escapes, valid UTF-8 for JSON and SVG. The caller frees it. */
char *text_safe(const char *text);

bool text_ends_with(const char *text, const char *ending); /* in any letter case */

#endif
