/* Tells the caller's callback, if there is one, how far the reading of a capture has come. */
#ifndef INPUTS_LOGIC_SIGNALS_PROGRESS_H
#define INPUTS_LOGIC_SIGNALS_PROGRESS_H

#include "inputs/reader.h"

typedef struct {
    const char *stage;
    read_progress *tell;
    void *context;
} progress;

/* `meter` may be NULL. */
static inline void progress_report(const progress *meter, uint64_t done, uint64_t total) {
    if (meter && meter->tell && total > 0)
        meter->tell(meter->context, meter->stage, done < total ? (double)done / (double)total : 1);
}

static inline void progress_end(const progress *meter) {
    if (meter->tell)
        meter->tell(meter->context, NULL, 1);
}

#endif
