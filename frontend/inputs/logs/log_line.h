/* One line of a firmware's log, as the commands and bytes that it names. */
#ifndef INPUTS_LOGS_LOG_LINE_H
#define INPUTS_LOGS_LOG_LINE_H

#include "traffic/trace/trace.h"

enum { NO_READING = 0xffff, MAX_LOG_REPEAT = 1 << 24 };

/* A number without "0x" has two readings, and the whole log decides between them. */
typedef struct {
    step_kind kind;
    uint16_t as_hex, as_decimal; /* NO_READING where it cannot be that */
    uint32_t repeat;
} log_byte;

/* Starts zeroed, and is used for each line in turn. */
typedef struct {
    log_byte *bytes;
    size_t count, capacity;
    size_t length;      /* of the data, where the line states it; or 0 */
    bool cut;           /* the data ends in "..." */
    bool unclaimed;     /* it holds more that looks like bytes */
    char fault[120];    /* why it cannot be read, or empty */
    bool dump_may_come; /* bare bytes on the next line would be more of the same */
    step_kind dump_kind;
    bool packs_bytes; /* an earlier line ran bytes together, as in "270100" */
} log_line;

void log_line_parse(log_line *line, const char *text);
void log_line_free(log_line *line);

#endif
