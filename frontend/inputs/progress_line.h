/* One line on the terminal for reading that takes more than a second. */
#ifndef INPUTS_PROGRESS_LINE_H
#define INPUTS_PROGRESS_LINE_H

#include "inputs/reader.h"

typedef struct {
    epd_time next_report; /* by the wall clock */
    bool shown;
} progress_line;

/* Makes `line` the options' progress callback, if standard error is a terminal. */
void progress_line_attach(progress_line *line, read_options *options);

#endif
