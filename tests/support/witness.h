/* Plays trace text into a device, and keeps the diagnostics that reach a library caller. */
#ifndef SUPPORT_WITNESS_H
#define SUPPORT_WITNESS_H

#include "traffic/trace/trace.h"

enum { WITNESS_CAPACITY = 64 };

typedef struct {
    const char *rule;
    epd_severity severity;
    uint32_t line, pixels, marked; /* `marked` counts the mask */
    epd_box box;
    char text[640]; /* the message, " = " and the advice */
} testimony;

typedef struct {
    epd_device *device;
    const trace *playing;
    testimony told[WITNESS_CAPACITY];
    int count;
} witness;

/* The caller closes it. A mistake in the test's own panel or text aborts. */
witness *witness_open(const char *panel_json);
void witness_close(witness *seen);
void witness_adopt(witness *seen, epd_device *device);
void witness_play(witness *seen, const char *text);

/* Opens, plays and finishes. */
witness *witness_run(const char *panel_json, const char *text);

/* The first of the gravest of that rule, or of any if it is NULL; NULL if there is none. */
const testimony *witness_gravest(const witness *seen, const char *rule);

/* All that was told, for a failed test to print. It lasts until the next call. */
const char *witness_listing(const witness *seen);

#endif
