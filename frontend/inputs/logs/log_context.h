/* Whether a line's values are traffic, judged by the lines that have been read so far. */
#ifndef INPUTS_LOGS_LOG_CONTEXT_H
#define INPUTS_LOGS_LOG_CONTEXT_H

#include "inputs/logs/log_text.h"

enum { FULL_ROW = 8 }; /* bytes, at least, in a row of a hex dump that is not its last */

typedef struct {
    const log_text *log;
    uint32_t data_wording;                /* that most lines of data have */
    bool is_announced[EPD_COMMAND_CODES]; /* a line that is no report has named the code */
    const log_entry *command; /* the line of the current one, or NULL before the first */
    uint8_t code;
    size_t total;            /* of its data */
    size_t stated, received; /* bytes of the current stretch of that data */
    const log_entry *last;   /* the last line that was read */
    bool after_prose;        /* some other message has come since */
} log_context;

uint8_t log_value_of(const log_context *context, const log_byte *byte);

bool log_writes_ram(const log_context *context);

bool log_is_overlong(uint8_t code, size_t count);

bool log_takes_more(const log_context *context, size_t count);

/* Bytes with no keyword go on from the line above. A lone number, or a row after some other
 * message, could be anything, so it must also be wanted there. */
bool log_continues_data(const log_context *context, const log_entry *entry);

/* Whether a line's first command was already sent by an earlier line: "cmd 0x20 took 2700 ms". The
 * same code twice in the same words is sent twice. */
bool log_is_echo(const log_context *context, const log_entry *entry);

/* The wording that most lines of data have, by Boyer and Moore's majority vote. */
uint32_t log_commonest_data_wording(const log_text *log);

/* Such as "sensor data 25" among lines of "data ff", in a log with no tags to tell them apart. */
bool log_is_stranger(const log_context *context, const log_entry *entry);

#endif
