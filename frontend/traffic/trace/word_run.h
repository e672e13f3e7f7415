/* Gathers words that come one by one into steps: data at a steady pace becomes a single step. */
#ifndef TRAFFIC_TRACE_WORD_RUN_H
#define TRAFFIC_TRACE_WORD_RUN_H

#include "traffic/trace/trace.h"

enum { LONGEST_RUN = 4096 };

typedef struct {
    uint8_t value;
    bool is_command;
    uint32_t line;       /* kept only if there is no time */
    epd_time start, end; /* start is TRACE_FOLLOWS if the input has no times */
} run_word;

/* Starts zeroed but for `traffic`. */
typedef struct {
    trace *traffic;
    run_word first;
    epd_time last_start, end, pitch;
    size_t count;
    uint8_t bytes[LONGEST_RUN];
} word_run;

bool run_add(word_run *run, run_word word, epd_error *error);
bool run_flush(word_run *run, epd_error *error);

#endif
