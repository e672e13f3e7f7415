/* Makes the steps of a trace from one analyzer's words, once it is known how to read them. */
#ifndef INPUTS_DECODED_WORD_STEPS_H
#define INPUTS_DECODED_WORD_STEPS_H

#include "inputs/decoded/word_list.h"

typedef enum { DC_ABSENT, DC_IN_WORD, DC_ON_OTHER_LANE } dc_source;

typedef struct {
    int analyzer, lane;
    dc_source dc;
} word_reading;

static inline bool word_belongs(const listed_word *word, const word_reading *how) {
    return word->analyzer == how->analyzer && word->value[how->lane] != WORD_ABSENT;
}

bool add_word_steps(const word_list *list, const word_reading *how, trace *traffic,
                    epd_error *error);

#endif
