/* One line on the terminal for work that takes more than a second. */
#ifndef INPUTS_LOGIC_SIGNALS_PROGRESS_H
#define INPUTS_LOGIC_SIGNALS_PROGRESS_H

#include "epdemu.h"

typedef struct {
    const char *stage;
    epd_time next_report; /* EPD_NEVER when standard error is no terminal */
    bool shown;
} progress;

progress progress_start(const char *stage);
void progress_report(progress *meter, uint64_t done, uint64_t total); /* `meter` may be NULL */
void progress_end(progress *meter);

#endif
