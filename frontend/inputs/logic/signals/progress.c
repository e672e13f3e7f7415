#include "inputs/logic/signals/progress.h"

#include <stdio.h>
#include <unistd.h>

#include "support/platform/wall_clock.h"

#define CLEAR_LINE "\r\033[K"

progress progress_start(const char *stage) {
    bool watched = isatty(STDERR_FILENO);
    return (progress){stage, watched ? wall_clock() + EPD_SECOND : EPD_NEVER, false};
}

void progress_report(progress *meter, uint64_t done, uint64_t total) {
    if (!meter || meter->next_report == EPD_NEVER || total == 0)
        return;
    epd_time now = wall_clock();
    if (now < meter->next_report)
        return;
    meter->next_report = now + 100 * EPD_MS;
    meter->shown = true;
    fprintf(stderr, CLEAR_LINE "%s: %.0f%%", meter->stage, 100.0 * (double)done / (double)total);
}

void progress_end(progress *meter) {
    if (meter->shown)
        fputs(CLEAR_LINE, stderr);
    meter->shown = false;
}
