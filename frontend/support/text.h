/* Numbers as people read them, and users' text kept as text. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stdio.h>

#include "epdemu.h"

typedef struct {
    char text[32];
} short_text;

short_text text_duration(epd_time duration);  /* "1.25 s", "480 ms", "12 us" */
short_text text_clock(epd_time time);         /* "1.250000 s" */
short_text text_charge(double microcoulombs); /* "2.85 mC" */

/* Writes `text` with control characters and broken UTF-8 escaped. */
void text_print_safe(FILE *stream, const char *text);

/* A copy with the same escapes, valid UTF-8 for JSON and SVG. The caller frees it. */
char *text_safe(const char *text);

bool text_ends_with(const char *text, const char *ending); /* in any letter case */

const char *text_ink(epd_ink_kind kind); /* "black/white/red" */

/* "s" unless `count` is 1. */
const char *text_plural(uint64_t count);

/* Finds what a mistyped name was meant to be: offer each real name, then read `best`. */
typedef struct {
    const char *typed;
    const char *best; /* NULL while none is near enough */
    size_t distance;
} nearest_name;

void nearest_offer(nearest_name *search, const char *name);

/* Writes words from column `column`, in lines that start at `indent` and end by `width`. */
void text_print_wrapped(FILE *stream, const char *text, int column, int indent, int width);

#endif
