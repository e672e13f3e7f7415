/* One line of a firmware's log, as the commands and bytes that it names. What they mean depends on
 * the lines around it, which is for log_builder to judge. */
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

typedef struct {
    size_t first, count; /* its bytes, in the scanner's */
    size_t length;       /* of the data, where the line states it; or 0 */
    uint32_t wording;    /* a hash of its words, without the numbers */
    uint32_t offset_as_hex, offset_as_decimal;
    bool has_offset;
    bool has_command;
    bool is_code;    /* it is a statement of C or Python, whose plain numbers are decimal */
    bool bare;       /* it has bytes and no keyword */
    bool opens_dump; /* it ends with a word for data or reads, whose bytes are on the next lines */
    bool reads;      /* its last keyword is one for reads */
    bool reports;    /* it tells how a command went: "cmd 0x20 took 2700 ms" */
    bool cut;        /* the data ends in "..." */
    bool unclaimed;  /* it holds more that looks like bytes */
    bool damaged;    /* a row of bytes breaks off, and then goes on */
} log_line;

/* Starts zeroed. It keeps the bytes of all the lines, and what earlier ones showed of the style. */
typedef struct {
    log_byte *bytes;
    size_t count, capacity;
    log_line line;               /* the last */
    char fault[120];             /* why that cannot be read, or empty */
    bool in_call, wants_command; /* of the values that are being read */
    bool packs_bytes;            /* an earlier line ran bytes together, as in "270100" */
    bool brackets_are_offsets;   /* an earlier line had "data[0]:", so "data[16]:" is no length */
    bool
        brackets_are_lengths; /* one had "[2] 00 0f", so a "[0]" with nothing after it is no byte */
} log_scanner;

/* `message` is the line without its prefix. */
void log_scan_line(log_scanner *scanner, const char *message);

#endif
