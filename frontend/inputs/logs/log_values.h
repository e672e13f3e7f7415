/* The list of numbers after a keyword, or on a line of a hex dump. */
#ifndef INPUTS_LOGS_LOG_VALUES_H
#define INPUTS_LOGS_LOG_VALUES_H

#include "inputs/logs/log_line.h"

/* These add to the scanner's line what they find at `text`, and return where they stopped. After a
 * command's code, further values are its data. */
const char *log_take_values(log_scanner *scanner, const char *text, step_kind kind);
const char *log_take_length(log_scanner *scanner, const char *text);

/* "0010:" or "0x3ffb1234" before bytes. At the start of a line, a long one needs no colon. */
const char *log_take_offset(log_scanner *scanner, const char *text, bool starts_line);

/* "0x1f", or exactly two hex digits. */
bool log_is_plain_byte(const char *word, size_t length);

#endif
