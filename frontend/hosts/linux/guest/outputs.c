/* Loaded by our RPi.GPIO, to change an output with no system call. */
#include <stdlib.h>

#include "hosts/link/queue.h"

bool post_line(int line, bool level);

static request_queue *queue;

__attribute__((constructor)) static void open_queue(void) {
    const char *folder = getenv(LIVE_FOLDER_VARIABLE);
    queue = folder ? epd_queue_open(folder, false) : NULL;
}

/* False if the caller must ask epdemu instead. */
bool post_line(int line, bool level) {
    return queue && epd_queue_post(queue, QUEUED_LINE, (uint64_t)line << 1 | level);
}
