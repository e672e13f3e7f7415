#include "inputs/progress_line.h"

#include <stdio.h>

#include "support/platform/system.h"
#include "support/platform/wall_clock.h"

#define CLEAR_LINE "\r\033[K"

static void show(void *context, const char *stage, double share) {
    progress_line *line = context;
    if (!stage) {
        if (line->shown)
            fputs(CLEAR_LINE, stderr);
        line->shown = false;
        return;
    }
    epd_time now = wall_clock();
    if (now < line->next_report)
        return;
    *line = (progress_line){.next_report = now + 100 * EPD_MS, .shown = true};
    fprintf(stderr, CLEAR_LINE "%s: %.0f%%", stage, 100 * share);
}

void progress_line_attach(progress_line *line, read_options *options) {
    if (!system_terminal(stderr).is_terminal)
        return;
    *line = (progress_line){.next_report = wall_clock() + EPD_SECOND};
    options->progress = show;
    options->progress_context = line;
}
